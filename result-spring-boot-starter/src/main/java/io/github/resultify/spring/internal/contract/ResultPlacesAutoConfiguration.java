package io.github.resultify.spring.internal.contract;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Adds the start-up warning. Its switch is the level of its logger. */
@AutoConfiguration
final class ResultPlacesAutoConfiguration {

  @Bean
  PlaceCheck resultPlaceCheck(ConfigurableApplicationContext context) {
    return new PlaceCheck(context);
  }
}
