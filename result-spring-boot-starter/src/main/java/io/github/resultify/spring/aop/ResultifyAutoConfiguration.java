package io.github.resultify.spring.aop;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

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
public final class ResultifyAutoConfiguration {

  ResultifyAutoConfiguration() {}

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static ResultifyPostProcessor resultifyPostProcessor(
      ConfigurableListableBeanFactory beans, Environment environment) {
    return new ResultifyPostProcessor(
        beans, environment.getProperty("spring.aop.proxy-target-class", Boolean.class, true));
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
