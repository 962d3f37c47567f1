package io.github.resultify.spring.jackson2;

import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/**
 * Registers the {@link ResultModule} for Jackson 2.
 *
 * <p>To switch this off, set {@code result.jackson.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultJackson2AutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnClass(ObjectMapper.class)
@ConditionalOnProperty(name = "result.jackson.enabled", havingValue = "true", matchIfMissing = true)
public final class ResultJackson2AutoConfiguration {

  ResultJackson2AutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  ResultModule resultifyJackson2Module() {
    return new ResultModule();
  }
}
