package io.github.resultify.spring.internal.contract;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.AbsentClasses;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.inventory.ResultInventory;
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
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Registers reflection hints for the value and the error cases of each bean method that returns a
 * Result.
 */
final class ResultHints implements BeanRegistrationAotProcessor {

  private final BindingReflectionHintsRegistrar bindings = new BindingReflectionHintsRegistrar();

  @Override
  public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
    List<ResultType> results =
        ResultInventory.of(bean.getBeanFactory()).declaredBy(bean.getBeanClass()).stream()
            .flatMap(method -> method.nesting().stream())
            .toList();
    List<ResolvableType> errors =
        Stream.concat(
                results.stream().map(ResultType::error),
                thrownIn(ClassUtils.getUserClass(bean.getBeanClass())))
            .toList();
    if (errors.isEmpty()) {
      return null;
    }
    return (generation, code) -> {
      ReflectionHints hints = generation.getRuntimeHints().reflection();
      results.forEach(
          result ->
              bindings.registerReflectionHints(
                  hints,
                  TypeArguments.concrete(result.value()),
                  Result.Ok.class,
                  Result.Err.class));
      errors.forEach(error -> register(error, hints));
    };
  }

  private static Stream<ResolvableType> thrownIn(Class<?> owner) {
    return TypeHierarchy.nearestFirst(owner).stream()
        .flatMap(type -> Stream.of(ResultInventory.ownMethodsOf(type)))
        .flatMap(
            method ->
                AbsentClasses.readOr(
                    () -> DeclaredErrors.thrownBy(method, owner), List.<ResolvableType>of())
                    .stream())
        .distinct();
  }

  private void register(ResolvableType error, ReflectionHints hints) {
    ErrorCases.of(error)
        .collections()
        .forEach(entries -> entries.wrappers().forEach(wrapper -> registerWrapper(wrapper, hints)));
    for (ErrorCase errorCase : ErrorCases.of(error).all()) {
      errorCase.wrappers().forEach(wrapper -> registerWrapper(wrapper, hints));
      Class<?> type = errorCase.errorClass();
      bindings.registerReflectionHints(hints, TypeArguments.concrete(errorCase.type()));
      // The sealed parents list the cases, and any parent can carry a status.
      TypeHierarchy.nearestFirst(type).forEach(hints::registerType);
      if (!type.getName().startsWith("java.")) {
        Stream.of(type.getDeclaredFields()).forEach(hints::registerField);
        Stream.concat(
                ErrorMetadata.ofType(type).detailMethods().stream(),
                ErrorMetadata.ofType(type).components().stream())
            .forEach(method -> hints.registerMethod(method, ExecutableMode.INVOKE));
      }
    }
  }

  private void registerWrapper(Class<?> wrapper, ReflectionHints hints) {
    bindings.registerReflectionHints(hints, wrapper);
    TypeHierarchy.nearestFirst(wrapper).forEach(hints::registerType);
  }
}
