package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.StartUpLog;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Warns once of each Result method that a framework will call, or implement, without our support.
 */
record PlaceCheck(ConfigurableApplicationContext context) implements SmartInitializingSingleton {

  @Override
  public void afterSingletonsInstantiated() {
    if (!StartUpLog.isOn()) {
      return;
    }
    Supplier<List<PlaceWarning>> warnings = SingletonSupplier.of(() -> PlaceWarning.allIn(context));
    for (ResultMethod method : ResultInventory.of(context).methodsOfBeans()) {
      if (method.isDeclared()) {
        check(method, warnings.get());
      }
    }
  }

  private static void check(ResultMethod method, List<PlaceWarning> warnings) {
    List<String> faults = new ArrayList<>();
    for (PlaceWarning warning : warnings) {
      if (warning.isFor(method)) {
        faults.add("If it is an Err, " + warning.consequence() + ". " + warning.remedy() + ".");
      }
    }
    if (!faults.isEmpty()) {
      StartUpLog.warn(
          method
              + " returns a Result where Resultify cannot handle one. "
              + String.join(" ", faults));
    }
  }
}
