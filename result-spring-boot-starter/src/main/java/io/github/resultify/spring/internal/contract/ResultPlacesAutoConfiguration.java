package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.util.List;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Adds the start-up warning. Its switch is the level of its logger. */
@AutoConfiguration
final class ResultPlacesAutoConfiguration {

  @Bean
  PlaceCheck resultifyPlaceCheck(ConfigurableApplicationContext context) {
    return new PlaceCheck(context);
  }

  @Bean
  NamedTypeCheck resultifyNamedTypeCheck(ConfigurableApplicationContext context) {
    return new NamedTypeCheck(ResultInventory.of(context), context.getEnvironment());
  }

  @Bean
  UnnamedTypeHint resultifyUnnamedTypeHint(ConfigurableApplicationContext context) {
    return new UnnamedTypeHint(ResultInventory.of(context));
  }

  /**
   * Listing the cases of an error type stops start-up if one of them misuses {@code @ErrorWrapper}.
   */
  @Bean
  SmartInitializingSingleton resultifyErrorWrapperCheck(ConfigurableApplicationContext context) {
    return () ->
        ResultInventory.of(context).methodsOfBeans().stream()
            .filter(ResultMethod::isDeclared)
            .forEach(method -> AbsentClasses.readOr(method::errors, List.of()));
  }
}
