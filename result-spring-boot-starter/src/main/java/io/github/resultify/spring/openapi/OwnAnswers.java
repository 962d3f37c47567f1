package io.github.resultify.spring.openapi;

import io.github.resultify.spring.internal.error.ErrorTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.status.OkStatus;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.ResponseStatus;

/**
 * Asks which of a handler's failures the application's exception handlers answer, and with what.
 */
final class OwnAnswers {

  /**
   * What one exception handler sends.
   *
   * @param status null if only its code knows
   * @param body null if it sends a problem
   */
  record Answer(@Nullable Integer status, @Nullable Type body) {}

  private final OwnExceptionHandlers handlers;

  private final Class<?> controller;

  private final Set<Answer> answers = new LinkedHashSet<>();

  OwnAnswers(OwnExceptionHandlers handlers, Class<?> controller) {
    this.handlers = handlers;
    this.controller = controller;
  }

  /** Returns the answers of the handlers that {@link #replace} has found. */
  Set<Answer> found() {
    return answers;
  }

  /** Returns whether a handler, of those whose declared exception passes, gets an exception. */
  boolean replace(Class<? extends Throwable> exception, Predicate<Class<?>> counts) {
    Method method = handlers.forType(controller, exception, counts);
    if (method != null) {
      ResponseStatus status = OkStatus.declaredBy(method, method.getDeclaringClass());
      ResolvableType body = Shape.returnedBy(method, method.getDeclaringClass()).content();
      boolean problem =
          ErrorTypes.isAuthored(body.toClass())
              || ResultType.of(body) != null
              || method.getDeclaringClass().getName().startsWith("org.springframework.web.");
      answers.add(
          new Answer(
              status != null ? status.code().value() : null,
              problem ? null : TypeArguments.concrete(body)));
    }
    return method != null;
  }

  /** Returns whether handlers get each of the exceptions. */
  boolean replaceAll(List<Class<? extends Throwable>> exceptions) {
    return exceptions.stream().filter(exception -> replace(exception, declared -> true)).count()
        == exceptions.size();
  }
}
