package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.interop.KnownLibrary;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.interop.ResultView;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Registers reflection hints for the classes that the starter loads by name for {@code
 * result.types}.
 */
final class ResultViewHints implements BeanFactoryInitializationAotProcessor {

  @Override
  public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
      ConfigurableListableBeanFactory beans) {
    List<ResultView<?>> views = ResultInventory.of(beans).types().views();
    if (views.isEmpty()) {
      return null;
    }
    return (generation, code) -> {
      ReflectionHints hints = generation.getRuntimeHints().reflection();
      for (ResultView<?> view : views) {
        hints.registerType(view.getClass(), MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
        if (KotlinTypes.instanceOf(view.getClass()) != null) {
          hints.registerType(view.getClass(), type -> type.withField("INSTANCE"));
        }
      }
      KnownLibrary.ALL.stream()
          .filter(KnownLibrary::isPresent)
          .forEach(library -> hints.registerType(TypeReference.of(library.marker())));
    };
  }
}
