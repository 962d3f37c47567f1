package io.github.resultify.spring.jackson;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JacksonModule;

/**
 * Registers the {@link ResultModule} for Jackson 3.
 *
 * <p>To switch this off, set {@code result.jackson.enabled} to {@code false}, or exclude the class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultJacksonAutoConfiguration.class)
 * class Application {}
 * }</pre>
 */
@AutoConfiguration
@ConditionalOnClass(JacksonModule.class)
@ConditionalOnProperty(name = "result.jackson.enabled", havingValue = "true", matchIfMissing = true)
public final class ResultJacksonAutoConfiguration {

  ResultJacksonAutoConfiguration() {}

  @Bean
  @ConditionalOnMissingBean
  ResultModule resultifyJacksonModule() {
    return new ResultModule();
  }
}
