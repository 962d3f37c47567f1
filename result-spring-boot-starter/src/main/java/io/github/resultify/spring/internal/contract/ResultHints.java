package io.github.resultify.spring.internal.contract;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorShape;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.shape.ResultMethod;
import io.github.resultify.spring.internal.shape.ResultType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.RegisteredBean;

/**
 * Tells a native image of the value and the error cases of each bean method that returns a Result.
 */
final class ResultHints implements BeanRegistrationAotProcessor {

  private final BindingReflectionHintsRegistrar bindings = new BindingReflectionHintsRegistrar();

  @Override
  public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
    List<ResultType> results =
        ResultMethod.allOf(bean.getBeanClass()).stream().map(ResultMethod::result).toList();
    return results.isEmpty()
        ? null
        : (generation, code) ->
            results.forEach(result -> register(result, generation.getRuntimeHints().reflection()));
  }

  private void register(ResultType result, ReflectionHints hints) {
    bindings.registerReflectionHints(
        hints, TypeArguments.concrete(result.value()), Result.Ok.class, Result.Err.class);
    for (ErrorCase errorCase : ErrorCases.of(result.error()).cases()) {
      Class<?> type = errorCase.errorClass();
      bindings.registerReflectionHints(hints, TypeArguments.concrete(errorCase.type()));
      // The sealed parents list the cases, and any parent can carry a status.
      TypeHierarchy.nearestFirst(type).forEach(hints::registerType);
      if (!type.getName().startsWith("java.")) {
        Stream.of(type.getDeclaredFields()).forEach(hints::registerField);
        ErrorShape.ofType(type)
            .detailMethods()
            .forEach(method -> hints.registerMethod(method, ExecutableMode.INVOKE));
      }
    }
  }
}
