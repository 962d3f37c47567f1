package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.problem.Problem;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;

/** What a web stack does about an Err. */
public sealed interface Outcome {

  /** Returns the problem that is sent or shown; null for any other outcome. */
  default @Nullable Problem problem() {
    return null;
  }

  /** Send this body. It is empty if the content type is null. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Send(@Override Problem problem, @Nullable String contentType, byte[] body)
      implements Outcome {}

  /** Let Boot show the application's error page, with the problem in its model. */
  record Page(@Override Problem problem) implements Outcome {
    public static final String MODEL_NAME = "problem";
  }

  /** Let Spring write an error that is a ResponseEntity. */
  record Entity(ResponseEntity<?> entity) implements Outcome {}

  /** Call one of the application's exception handlers, which may decline by throwing. */
  record CallExceptionHandler(
      Exception exception, ApplicationExceptionHandlers.Match handler, Supplier<Outcome> ifDeclined)
      implements Outcome {}

  /** Throw Spring Security's exception to its filter chain, past all exception handlers. */
  record RethrowDenial(RuntimeException denial) implements Outcome {}
}
