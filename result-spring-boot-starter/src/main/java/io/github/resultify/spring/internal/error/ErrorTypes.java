package io.github.resultify.spring.internal.error;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** Other libraries' types that mean something as an error. By name, as each library is optional. */
public final class ErrorTypes {

  private static final Set<String> AUTHORED =
      Set.of(
          "org.springframework.http.ProblemDetail",
          "org.springframework.http.ResponseEntity",
          "org.springframework.web.ErrorResponse");

  private static final Set<String> REPORTS = Set.of("org.springframework.validation.Errors");

  private static final Set<String> VIOLATIONS =
      Set.of(
          "jakarta.validation.ConstraintViolation", "org.springframework.validation.ObjectError");

  private static final Set<String> ARGUMENT_REPORTS =
      Set.of(
          "org.springframework.validation.method.MethodValidationResult",
          "org.springframework.validation.method.ParameterValidationResult");

  private ErrorTypes() {}

  /** Returns whether errors of a type are answers that the application wrote for its client. */
  public static boolean isAuthored(Class<?> type) {
    return TypeHierarchy.includes(type, AUTHORED);
  }

  /** Returns whether a type is a validator's whole report. */
  public static boolean isReport(Class<?> type) {
    return TypeHierarchy.includes(type, REPORTS);
  }

  /** Returns whether a type is one fault that a validator found. */
  public static boolean isViolation(Class<?> type) {
    return TypeHierarchy.includes(type, VIOLATIONS);
  }

  /** Returns whether objects of a type know a value that a validator rejected. */
  public static boolean knowsRejectedValue(Class<?> type) {
    return isReport(type) || isViolation(type) || TypeHierarchy.includes(type, ARGUMENT_REPORTS);
  }

  /** Returns whether a value is or holds a Throwable or a rejected value. */
  public static boolean holdsSecret(@Nullable Object value) {
    return value != null
        && !BeanUtils.isSimpleValueType(value.getClass())
        && Throwables.find(
                value, part -> part instanceof Throwable || knowsRejectedValue(part.getClass()))
            != null;
  }
}
