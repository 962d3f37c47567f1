package io.github.resultify.spring.aop;

import io.github.resultify.spring.internal.EarlyConfiguration;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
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
public final class ResultifyAutoConfiguration {

  ResultifyAutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  ResultAdapters resultifyAdapters(ResultifyPostProcessor resultifyPostProcessor) {
    return new ResultAdapters(resultifyPostProcessor.translators());
  }

  @Configuration(proxyBeanMethods = false)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultifyProxyConfiguration extends EarlyConfiguration {
    private static final String POST_PROCESSOR = "resultifyPostProcessor";

    @Bean(POST_PROCESSOR)
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    ResultifyPostProcessor resultifyPostProcessor() {
      return new ResultifyPostProcessor(
          beans(),
          context()
              .getEnvironment()
              .getProperty("spring.aop.proxy-target-class", Boolean.class, true));
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    ResultifyPostProcessor.BeforeListeners resultifyListenerPostProcessor() {
      return new ResultifyPostProcessor.BeforeListeners(
          beans().getBean(POST_PROCESSOR, ResultifyPostProcessor.class));
    }
  }
}
