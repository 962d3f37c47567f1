package io.github.resultify.spring.jackson2;

import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** Registers the {@link ResultModule} for Jackson 2. Switched by {@code result.jackson.enabled}. */
@AutoConfiguration
@ConditionalOnClass(ObjectMapper.class)
@ConditionalOnProperty(name = "result.jackson.enabled", havingValue = "true", matchIfMissing = true)
public final class ResultJackson2AutoConfiguration {

  ResultJackson2AutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  ResultModule resultJackson2Module() {
    return new ResultModule();
  }
}
