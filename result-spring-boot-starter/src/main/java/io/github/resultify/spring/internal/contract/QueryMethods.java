package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.inventory.ResultMethod;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.core.support.RepositoryFactoryInformation;
import org.springframework.data.repository.util.QueryExecutionConverters;

/**
 * Recognizes the methods that Spring Data implements with a query. Loaded only where that library
 * is present.
 */
final class QueryMethods {

  private QueryMethods() {}

  /** Returns whether a method of a repository would be given a row in place of its Result. */
  static boolean cannotReturn(ResultMethod method, @Nullable Object factoryBean) {
    return factoryBean instanceof RepositoryFactoryInformation<?, ?> repository
        && !QueryExecutionConverters.supports(method.shape().content().toClass())
        && repository.getRepositoryInformation().isQueryMethod(method.method());
  }
}
