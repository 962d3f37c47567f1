package io.github.resultify.spring.aop;

import io.github.resultify.spring.internal.EarlyContext;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;

/**
 * Makes {@link Resultify} and {@link ResultAdapters} work.
 *
 * <p>To switch this off, set {@code result.resultify.enabled} to {@code false}, or exclude the
 * class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultifyAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnProperty(
    name = "result.resultify.enabled",
    havingValue = "true",
    matchIfMissing = true)
@Import(EarlyContext.Registrar.class)
public final class ResultifyAutoConfiguration {

  ResultifyAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ResultifyPostProcessor resultifyPostProcessor(EarlyContext resultifyEarlyContext) {
    return new ResultifyPostProcessor(
        resultifyEarlyContext.beans(),
        resultifyEarlyContext
            .environment()
            .getProperty("spring.aop.proxy-target-class", Boolean.class, true));
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ResultifyPostProcessor.BeforeListeners resultifyListenerPostProcessor(
      ResultifyPostProcessor resultifyPostProcessor) {
    return new ResultifyPostProcessor.BeforeListeners(resultifyPostProcessor);
  }

  @Bean
  @ConditionalOnMissingBean
  ResultAdapters resultifyAdapters(ResultifyPostProcessor resultifyPostProcessor) {
    return new ResultAdapters(resultifyPostProcessor.translators());
  }
}
