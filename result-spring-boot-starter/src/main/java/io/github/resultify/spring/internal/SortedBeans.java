package io.github.resultify.spring.internal;

import java.util.List;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/** Finds beans as Spring's dispatchers do: in parent contexts too, and in their order. */
public final class SortedBeans {
  private SortedBeans() {}

  public static <T> List<T> of(Class<T> type, ListableBeanFactory beans) {
    return BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, type, true, false)
        .values()
        .stream()
        .sorted(AnnotationAwareOrderComparator.INSTANCE)
        .toList();
  }
}
