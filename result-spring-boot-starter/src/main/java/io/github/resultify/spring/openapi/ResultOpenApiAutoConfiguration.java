package io.github.resultify.spring.openapi;

import io.github.resultify.spring.internal.contract.ErrorCatalog;
import io.github.resultify.spring.internal.contract.HandlerProblems;
import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.annotation.Bean;
import org.springframework.util.function.SingletonSupplier;

/**
 * Documents a Result handler's value and errors.
 *
 * <p>To switch this off, set {@code result.openapi.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultOpenApiAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
// Naming springdoc's configurations here would move them, and they depend on their order.
@AutoConfiguration(
    afterName = {
      "io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration",
      "io.github.resultify.spring.webflux.ResultWebFluxAutoConfiguration"
    })
@ConditionalOnClass(GlobalOperationComponentsCustomizer.class)
@ConditionalOnBean(name = MappedOperations.BEAN_NAME, search = SearchStrategy.CURRENT)
@ConditionalOnProperty(name = "result.openapi.enabled", havingValue = "true", matchIfMissing = true)
public final class ResultOpenApiAutoConfiguration {

  ResultOpenApiAutoConfiguration() {}

  @Bean
  ResultSchemas resultifySchemas() {
    return new ResultSchemas();
  }

  @Bean
  ResultOperations resultifyOperations(
      ErrorCatalog catalog,
      ResultWebProperties properties,
      ObjectProvider<SpringDocConfigProperties> springdoc,
      ApplicationExceptionHandlers ownHandlers,
      ConfigurableListableBeanFactory beans) {
    return new ResultOperations(
        ResultInventory.of(beans),
        HandlerProblems.in(beans),
        catalog,
        properties,
        springdoc::getObject,
        ownHandlers,
        SingletonSupplier.of(() -> FormatBody.in(beans)));
  }
}
