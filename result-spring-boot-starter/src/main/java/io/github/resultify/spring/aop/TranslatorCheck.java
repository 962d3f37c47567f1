package io.github.resultify.spring.aop;

import io.github.resultify.spring.aop.Translators.Definition;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.BeansException;

/** Warns of a translator that is never chosen, because another for the same exception wins. */
record TranslatorCheck(Translators translators, StartUpReport report) {

  void run() {
    if (!Topic.MISTAKES.isLogged()) {
      return;
    }
    try {
      List<Definition> all = translators.all();
      for (Definition translator : all) {
        if (all.stream()
                .filter(other -> other.exceptionType() == translator.exceptionType())
                .count()
            > 1) {
          check(translator);
        }
      }
    } catch (SetupException | BeansException unusable) {
      // A translator that cannot be read or created is reported when a method needs it.
    }
  }

  private void check(Definition translator) {
    List<List<Definition>> choices =
        translators.choices().stream().filter(fitting -> fitting.contains(translator)).toList();
    // If no method uses the translator yet, assume a method that declares exactly its error type.
    List<Definition> winners =
        (choices.isEmpty() ? List.of(translators.fitting(translator.errorType())) : choices)
            .stream()
                .flatMap(
                    fitting ->
                        Stream.ofNullable(translators.nearest(fitting, translator.exceptionType())))
                .toList();
    if (!winners.isEmpty() && !winners.contains(translator)) {
      report.warn(
          Topic.MISTAKES,
          "The ExceptionTranslator '"
              + translator.beanName()
              + "' is never used, because '"
              + winners.get(0).beanName()
              + "' also takes "
              + translator.exceptionType().getSimpleName()
              + " and comes first. Merge the two, let one take a narrower exception, or use Result.catching in the method.");
    }
  }
}
