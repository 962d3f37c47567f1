package io.github.resultify.spring.internal.contract;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Adds the start-up checks. The switch of a warning is the level of its logger. */
@AutoConfiguration
final class ResultPlacesAutoConfiguration {

  @Bean
  StartUpChecks resultifyStartUpChecks(ConfigurableApplicationContext context) {
    return new StartUpChecks(context);
  }
}
