package io.github.resultify.spring.observation;

import io.github.resultify.spring.internal.contract.MappedOperations;
import io.github.resultify.spring.internal.status.StatusTable;
import io.micrometer.observation.ObservationFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Adds an Err's code to {@code http.server.requests}.
 *
 * <p>To switch this off, set {@code result.observation.enabled} to {@code false}, or exclude the
 * class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultObservationAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration(
    afterName = {
      "io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration",
      "io.github.resultify.spring.webflux.ResultWebFluxAutoConfiguration"
    })
@ConditionalOnClass(ObservationFilter.class)
@ConditionalOnBean(name = MappedOperations.BEAN_NAME, search = SearchStrategy.CURRENT)
@ConditionalOnProperty(
    name = "result.observation.enabled",
    havingValue = "true",
    matchIfMissing = true)
public final class ResultObservationAutoConfiguration {

  ResultObservationAutoConfiguration() {}

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  static class ResultServletObservationConfiguration {
    @Bean
    ServletErrorTag resultifyErrorTag(StatusTable resultifyStatusTable) {
      return new ServletErrorTag(new ErrorTag(resultifyStatusTable));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  static class ResultWebFluxObservationConfiguration {
    @Bean
    ReactiveErrorTag resultifyErrorTag(StatusTable resultifyStatusTable) {
      return new ReactiveErrorTag(new ErrorTag(resultifyStatusTable));
    }
  }
}
