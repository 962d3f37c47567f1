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
  PlaceCheck resultPlaceCheck(ConfigurableApplicationContext context) {
    return new PlaceCheck(context);
  }

  @Bean
  NamedTypeCheck resultNamedTypeCheck(ConfigurableApplicationContext context) {
    return new NamedTypeCheck(ResultInventory.of(context), context.getEnvironment());
  }

  @Bean
  UnnamedTypeHint resultUnnamedTypeHint(ConfigurableApplicationContext context) {
    return new UnnamedTypeHint(ResultInventory.of(context));
  }

  /**
   * Listing the cases of an error type stops start-up if one of them misuses {@code @ErrorWrapper}.
   */
  @Bean
  SmartInitializingSingleton resultErrorWrapperCheck(ConfigurableApplicationContext context) {
    return () ->
        ResultInventory.of(context).methodsOfBeans().stream()
            .filter(ResultMethod::isDeclared)
            .forEach(method -> AbsentClasses.readOr(() -> method.errors().all(), List.of()));
  }
}
