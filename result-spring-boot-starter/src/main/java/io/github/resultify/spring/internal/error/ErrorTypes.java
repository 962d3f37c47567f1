package io.github.resultify.spring.internal.error;

import java.util.Set;

/** Other libraries' types that mean something as an error. By name, as each library is optional. */
public final class ErrorTypes {

  private static final Set<String> AUTHORED =
      Set.of(
          "org.springframework.http.ProblemDetail",
          "org.springframework.http.ResponseEntity",
          "org.springframework.web.ErrorResponse");

  private static final Set<String> REPORTS = Set.of("org.springframework.validation.Errors");

  private static final Set<String> VIOLATIONS = Set.of("jakarta.validation.ConstraintViolation");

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
}
