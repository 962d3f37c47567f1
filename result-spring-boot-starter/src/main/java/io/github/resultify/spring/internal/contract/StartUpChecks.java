package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.util.List;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs the checks that every application gets, with or without a web stack. */
record StartUpChecks(ConfigurableApplicationContext context) implements SmartInitializingSingleton {

  @Override
  public void afterSingletonsInstantiated() {
    ResultInventory inventory = ResultInventory.of(context);
    new PlaceCheck(context).run();
    new NamedTypeCheck(inventory, context.getEnvironment()).run();
    new UnnamedTypeHint(inventory).run();
    checkErrorAnnotations(inventory);
  }

  /**
   * Listing the cases of an error type stops start-up for a misplaced {@code @ErrorWrapper} or
   * {@code @ErrorField}.
   */
  private static void checkErrorAnnotations(ResultInventory inventory) {
    inventory.methodsOfBeans().stream()
        .filter(ResultMethod::isDeclared)
        .forEach(method -> AbsentClasses.readOr(method::errors, List.of()));
  }
}
