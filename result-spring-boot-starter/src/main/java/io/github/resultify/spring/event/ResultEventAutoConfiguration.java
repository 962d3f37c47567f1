package io.github.resultify.spring.event;

import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.advice.ErrAsExceptionInstaller;
import io.github.resultify.spring.internal.advice.ResultAdviceConfiguration;
import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.Set;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;

/**
 * Makes an event listener's Err a failure.
 *
 * <p>To switch this off, set {@code result.event.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultEventAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnProperty(name = "result.event.enabled", havingValue = "true", matchIfMissing = true)
@Import(ResultAdviceConfiguration.class)
public final class ResultEventAutoConfiguration {

  private static final String MODULITH =
      "org.springframework.modulith.events.support.CompletionRegisteringAdvisor";

  ResultEventAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ResultListenerFactory resultifyListenerFactory() {
    return new ResultListenerFactory();
  }

  @Bean
  PlaceSupport resultifyEventSupport() {
    return new PlaceSupport(Place.EVENT_LISTENER, ErrAsException::reaches);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = MODULITH)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultModulithConfiguration extends EarlyConfiguration {
    /**
     * Spring Modulith completes a publication inside the bean's proxy, before the listener sees an
     * Err.
     */
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    ErrAsExceptionInstaller resultifyModulithInstaller() {
      return new ErrAsExceptionInstaller(
          ResultInventory.of(beans()),
          Hook.MODULITH_ADVICE,
          Set.of(MODULITH + "$CompletionRegisteringMethodInterceptor"),
          (error, call) -> !call.hasAnnotation(CommitOnErr.class, error));
    }
  }
}
