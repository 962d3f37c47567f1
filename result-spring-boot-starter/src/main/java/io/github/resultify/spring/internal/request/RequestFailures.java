package io.github.resultify.spring.internal.request;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorTypes;
import io.github.resultify.spring.internal.error.FieldStep;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.json.JsonMismatch;
import io.github.resultify.spring.internal.request.InvalidRequest.Violation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Reads the many forms in which Spring and validators say that a request is invalid. */
public record RequestFailures(@Nullable HandlerMethod handler, JsonCodec json) {

  private static final boolean BEAN_VALIDATION =
      ClassUtils.isPresent(
          "jakarta.validation.ConstraintViolation", RequestFailures.class.getClassLoader());

  // Spring's own texts for these quote the rejected value or name Java types.
  private static final MessageSourceResolvable MISMATCH =
      reason("has no value of the expected type", "typeMismatch");
  private static final MessageSourceResolvable MISSING = reason("is required", "required");

  static MessageSourceResolvable reason(String text, String... codes) {
    return new DefaultMessageSourceResolvable(codes, text);
  }

  /** Returns whether a returned error is a validator's report. */
  public static boolean isReport(Object error) {
    if (error instanceof Collection<?> errors) {
      return !errors.isEmpty() && errors.stream().allMatch(RequestFailures::isFinding);
    }
    return (error instanceof Errors && !(error instanceof ErrorResponse)) || isFinding(error);
  }

  private static boolean isFinding(@Nullable Object error) {
    return error != null && ErrorTypes.isViolation(error.getClass());
  }

  public InvalidRequest ofReport(Object report) {
    HandlerInput input = HandlerInput.mainOf(handler);
    if (report instanceof Errors errors) {
      return invalid(
          report,
          ofErrors(
              errors,
              input,
              input.root(errors instanceof BindingResult bound ? bound.getTarget() : null)));
    }
    Collection<?> findings = report instanceof Collection<?> many ? many : List.of(report);
    return invalid(
        report,
        findings.stream()
            .map(
                finding ->
                    finding instanceof ObjectError error
                        ? ofError(error, input, input.root(null))
                        : new BeanViolations(json).ofBean(finding, input))
            .toList());
  }

  /** Returns what the client did wrong, or null if the exception is not the client's fault. */
  public @Nullable InvalidRequest ofThrown(Exception failure) {
    if (failure instanceof HttpMessageNotReadableException) {
      return ofUnreadable(failure, failure.getCause());
    }
    if (failure instanceof MethodArgumentNotValidException invalid) {
      return ofBinding(failure, invalid.getParameter(), invalid);
    }
    if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
      return ofMismatch(failure, mismatch.getName());
    }
    List<Violation> violations = violationsOf(failure);
    return violations.isEmpty() ? null : invalid(failure, violations);
  }

  /** Returns the request whose body could not be read, given what the JSON library threw. */
  public InvalidRequest ofUnreadable(Exception failure, @Nullable Throwable cause) {
    JsonMismatch mismatch = cause != null ? json.mismatchOf(cause) : null;
    if (mismatch == null || mismatch.path().isEmpty()) {
      return new InvalidRequest(failure, ErrorCodes.UNREADABLE_BODY, List.of());
    }
    return invalid(
        failure,
        List.of(
            new Violation(
                mismatch.missing() ? MISSING : MISMATCH,
                null,
                mismatch.path().stream().map(FieldStep::pointerTo).collect(joining()))));
  }

  public InvalidRequest ofBinding(
      Exception failure, MethodParameter parameter, BindingResult binding) {
    HandlerInput input = HandlerInput.of(parameter);
    return invalid(failure, ofErrors(binding, input, input.root(binding.getTarget())));
  }

  public static InvalidRequest ofMismatch(Exception failure, String name) {
    return invalid(failure, List.of(new Violation(MISMATCH, name, null)));
  }

  /** Returns the request that lacks a parameter, a header or the like. */
  public static InvalidRequest ofMissing(Exception failure, String name) {
    return invalid(failure, List.of(new Violation(MISSING, name, null)));
  }

  /** Returns what a request calls a handler's parameter. */
  public static String nameOf(MethodParameter parameter) {
    String name = HandlerInput.of(parameter).name();
    return name.isEmpty() ? parameter.getParameter().getName() : name;
  }

  private List<Violation> violationsOf(Exception failure) {
    if (failure instanceof MethodValidationResult result) {
      return !result.isForReturnValue()
              && isHandler(result.getTarget(), result.getMethod().getName())
          ? ofArguments(result)
          : List.of();
    }
    return BEAN_VALIDATION
        ? new BeanViolations(json).ofArguments(failure, this::isHandler, this::inputAt)
        : List.of();
  }

  /** A service that refuses its arguments shows a fault of the server, not of the request. */
  private boolean isHandler(Object target, String method) {
    return handler != null
        && handler.getBeanType().isInstance(target)
        && handler.getMethod().getName().equals(method);
  }

  private HandlerInput inputAt(int index) {
    return HandlerInput.of(requireNonNull(handler).getMethodParameters()[index]);
  }

  private List<Violation> ofArguments(MethodValidationResult result) {
    List<Violation> violations = new ArrayList<>();
    for (ParameterValidationResult argument : result.getParameterValidationResults()) {
      HandlerInput input = inputAt(argument.getMethodParameter().getParameterIndex());
      Object container = argument.getContainer();
      FieldPath at =
          container == null || container instanceof Optional<?>
              ? input.root(argument.getArgument())
              : input
                  .root(container)
                  .element(
                      argument.getContainerIndex() != null
                          ? argument.getContainerIndex()
                          : argument.getContainerKey());
      if (argument instanceof ParameterErrors errors) {
        violations.addAll(ofErrors(errors, input, at));
      } else {
        argument
            .getResolvableErrors()
            .forEach(reason -> violations.add(input.violation(reason, at)));
      }
    }
    result
        .getCrossParameterValidationResults()
        .forEach(
            reason ->
                violations.add(HandlerInput.ALL.violation(reason, HandlerInput.ALL.root(null))));
    return violations;
  }

  private List<Violation> ofErrors(Errors errors, HandlerInput input, FieldPath root) {
    return errors.getAllErrors().stream().map(error -> ofError(error, input, root)).toList();
  }

  private Violation ofError(ObjectError error, HandlerInput input, FieldPath root) {
    return error instanceof FieldError field
        ? input.violation(reasonOf(field), root.follow(field.getField(), json))
        : input.violation(error, root);
  }

  private static MessageSourceResolvable reasonOf(FieldError error) {
    if (!error.isBindingFailure()) {
      return error;
    }
    MessageSourceResolvable standard = "required".equals(error.getCode()) ? MISSING : MISMATCH;
    return new DefaultMessageSourceResolvable(
        error.getCodes(), error.getArguments(), standard.getDefaultMessage());
  }

  private static InvalidRequest invalid(Object source, List<Violation> violations) {
    return new InvalidRequest(source, ErrorCodes.VALIDATION_FAILED, violations);
  }
}
