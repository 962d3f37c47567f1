package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.interop.KnownLibrary;
import io.github.resultify.spring.internal.interop.ResultTypesProperty;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.interop.ResultView;
import java.util.Comparator;
import java.util.List;
import org.springframework.core.annotation.MergedAnnotation;

/**
 * Logs a hint if beans return the result type of a known library, such as Vavr, that is missing
 * from {@code result.types}. Its failures then count as successes.
 */
record UnnamedTypeHint(ResultInventory inventory) {

  void run() {
    for (KnownLibrary library : KnownLibrary.ALL) {
      if (library.isPresent()) {
        MistakeChecks.attempt(() -> mention(library));
      }
    }
  }

  private void mention(KnownLibrary library) {
    List<ResultView<?>> unnamed =
        library.views().get().stream()
            .filter(view -> !inventory.types().isNamed(view.type()))
            .toList();
    if (unnamed.isEmpty()) {
      return;
    }
    inventory.assuming(new ResultTypes(unnamed)).methodsOfBeans().stream()
        .filter(
            method -> method.declaresNamedType() && (method.isRequestHandler() || writes(method)))
        .min(Comparator.comparing(ResultMethod::toString))
        .ifPresent(
            method ->
                inventory
                    .report()
                    .inform(
                        Topic.PLACES,
                        method
                            + " returns "
                            + method.shape().content().toClass().getName()
                            + ", which is an ordinary value to Resultify. To give its failures an error status, roll them back and keep them out of caches, add "
                            + library.name()
                            + " to "
                            + ResultTypesProperty.NAME
                            + "."));
  }

  private static boolean writes(ResultMethod method) {
    MergedAnnotation<?> spring =
        method.annotation("org.springframework.transaction.annotation.Transactional");
    return method.isAt(Place.TRANSACTIONAL)
        && !(spring.isPresent() && spring.getBoolean("readOnly"));
  }
}
