package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;

/**
 * Lets the clients of HTTP service groups return a Result.
 *
 * <p>To switch this off, set {@code result.client.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultClientAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
@ConditionalOnProperty(name = "result.client.enabled", havingValue = "true", matchIfMissing = true)
public final class ResultClientAutoConfiguration {

  ResultClientAutoConfiguration() {}

  @Bean
  ResultGroupConfigurer resultifyHttpServiceGroupConfigurer(BeanFactory beans) {
    return new ResultGroupConfigurer(ResultInventory.of(beans));
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(WebClientHttpServiceGroupConfigurer.class)
  static class ResultWebClientConfiguration {
    @Bean
    ResultWebClientGroupConfigurer resultifyWebClientGroupConfigurer(BeanFactory beans) {
      return new ResultWebClientGroupConfigurer(ResultInventory.of(beans));
    }

    @Bean
    ResultWebClientGroupConfigurer.Filters resultifyWebClientGroupFilters(BeanFactory beans) {
      return new ResultWebClientGroupConfigurer.Filters(ResultInventory.of(beans));
    }
  }
}
