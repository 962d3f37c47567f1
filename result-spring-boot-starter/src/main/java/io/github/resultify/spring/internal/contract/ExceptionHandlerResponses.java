package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.error.ErrorTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.status.OkStatus;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.ResponseStatus;

/**
 * Collects the responses of the exception handlers that would answer a request handler's failures.
 *
 * <p>A {@code ResponseEntityExceptionHandler} answers invalid input with Spring's problem, which no
 * {@code ErrorFormat} replaces. It is listed under {@code default}, and under 400 if the operation
 * has that status.
 */
public final class ExceptionHandlerResponses {

  /** The kinds of body that an exception handler sends. */
  public enum Body {
    NONE,
    /** A problem that the handler makes itself, which no {@code ErrorFormat} replaces. */
    PROBLEM,
    /** What the starter sends for an Err. */
    ERR,
    OTHER
  }

  /**
   * What one exception handler sends.
   *
   * @param status null if only its code knows
   * @param type the declared type of the body
   * @param badRequest whether this is Spring's own answer to invalid input, which is a 400 unless a
   *     subclass changes it
   */
  public record Response(@Nullable Integer status, Body body, Type type, boolean badRequest) {}

  private final ApplicationExceptionHandlers handlers;

  private final Class<?> controller;
  private final ResultTypes types;

  private final Set<Response> responses = new LinkedHashSet<>();

  ExceptionHandlerResponses(
      ApplicationExceptionHandlers handlers, Class<?> controller, ResultTypes types) {
    this.types = types;
    this.handlers = handlers;
    this.controller = controller;
  }

  /** Returns the responses that have been added so far. */
  public Set<Response> found() {
    return responses;
  }

  /**
   * Adds the response of the handler for an exception, and returns whether there is one. Only
   * handlers whose declared exception type passes {@code counts} are considered.
   */
  boolean addFor(Class<? extends Throwable> exception, Predicate<Class<?>> counts) {
    return note(handlers.forType(controller, exception, counts), false);
  }

  /**
   * Adds the responses for these exceptions of invalid input, and returns whether each has a
   * handler.
   */
  boolean addForInputFailures(List<Class<? extends Throwable>> exceptions) {
    return exceptions.stream()
            .filter(
                exception -> note(handlers.forType(controller, exception, declared -> true), true))
            .count()
        == exceptions.size();
  }

  /** Returns whether one of the handlers found answers with a status and no body. */
  public boolean sendsNothingWith(int status) {
    return responses.stream()
        .anyMatch(
            response -> response.body() == Body.NONE && Objects.equals(response.status(), status));
  }

  private boolean note(@Nullable Method method, boolean forInput) {
    if (method == null) {
      return false;
    }
    ResponseStatus status = OkStatus.declaredBy(method, method.getDeclaringClass());
    ResolvableType type = types.shapeOf(method, method.getDeclaringClass()).content();
    boolean declaredBySpring =
        method.getDeclaringClass().getName().startsWith("org.springframework.web.");
    responses.add(
        new Response(
            status != null ? status.code().value() : null,
            declaredBySpring ? Body.PROBLEM : bodyOf(type, status),
            TypeArguments.concrete(type),
            declaredBySpring && forInput));
    return true;
  }

  private Body bodyOf(ResolvableType type, @Nullable ResponseStatus status) {
    if (types.includes(type.toClass())) {
      return Body.ERR;
    }
    if (ErrorTypes.isAuthored(type.toClass())) {
      return Body.PROBLEM;
    }
    boolean empty = type.toClass() == void.class || NoValue.is(type.toClass());
    // With a reason, Spring MVC leaves the body to the error controller.
    return empty && (status == null || status.reason().isEmpty()) ? Body.NONE : Body.OTHER;
  }
}
