package io.github.resultify.spring.client;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;

/**
 * Lets the clients of HTTP service groups return a Result. Switched by {@code
 * result.client.enabled}.
 */
@AutoConfiguration
@ConditionalOnClass(RestClientHttpServiceGroupConfigurer.class)
@ConditionalOnBooleanProperty(name = "result.client.enabled", matchIfMissing = true)
public final class ResultClientAutoConfiguration {

  ResultClientAutoConfiguration() {}

  @Bean
  ResultGroupConfigurer resultHttpServiceGroupConfigurer() {
    return new ResultGroupConfigurer();
  }
}
