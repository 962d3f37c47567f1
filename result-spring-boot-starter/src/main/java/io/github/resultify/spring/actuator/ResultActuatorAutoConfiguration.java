package io.github.resultify.spring.actuator;

import io.github.resultify.spring.internal.contract.ErrorCatalog;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/**
 * Adds the Actuator endpoint {@code results}, if the application exposes it.
 *
 * <p>To leave the endpoint out although it is exposed, exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultActuatorAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.3.0
 */
@AutoConfiguration
@ConditionalOnClass({Endpoint.class, ConditionalOnAvailableEndpoint.class})
public final class ResultActuatorAutoConfiguration {

  ResultActuatorAutoConfiguration() {}

  @Bean
  @ConditionalOnAvailableEndpoint
  ResultsEndpoint resultifyEndpoint(BeanFactory beans, ObjectProvider<ErrorCatalog> catalog) {
    return new ResultsEndpoint(ResultInventory.of(beans).report(), catalog);
  }
}
