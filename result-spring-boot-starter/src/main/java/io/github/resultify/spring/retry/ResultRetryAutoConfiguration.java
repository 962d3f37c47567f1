package io.github.resultify.spring.retry;

import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.advice.ErrAsExceptionInstaller;
import io.github.resultify.spring.internal.advice.ResultAdviceConfiguration;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.Set;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;

/**
 * Makes {@link RetryOnErr} work.
 *
 * <p>To switch this off, set {@code result.retry.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultRetryAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnProperty(name = "result.retry.enabled", havingValue = "true", matchIfMissing = true)
@Import(ResultAdviceConfiguration.class)
public final class ResultRetryAutoConfiguration {

  ResultRetryAutoConfiguration() {}

  @Configuration(proxyBeanMethods = false)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultRetryAdviceConfiguration extends EarlyConfiguration {
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    ErrAsExceptionInstaller resultifyRetryInstaller() {
      return new ErrAsExceptionInstaller(
          ResultInventory.of(beans()),
          Hook.RETRY_ADVICE,
          Set.of(
              "org.springframework.resilience.retry.AbstractRetryInterceptor",
              "org.springframework.retry.annotation.AnnotationAwareRetryOperationsInterceptor"),
          (error, call) ->
              call.hasAnnotation(RetryOnErr.class, error)
                  && !call.hasAnnotation(CommitOnErr.class, error));
    }
  }
}
