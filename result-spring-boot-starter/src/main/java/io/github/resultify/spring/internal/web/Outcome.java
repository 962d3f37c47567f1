package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.problem.Problem;
import java.util.function.Supplier;
import org.springframework.http.ResponseEntity;

/** What a web stack does about an Err. */
public sealed interface Outcome {

  /** It sends these bytes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Send(Problem problem, String contentType, byte[] body) implements Outcome {}

  /** It has Spring write an error that is an entity. */
  record Entity(ResponseEntity<?> entity) implements Outcome {}

  /** It has one of the application's exception handlers answer, which may decline by throwing. */
  record Offer(
      Exception exception, OwnExceptionHandlers.Match handler, Supplier<Outcome> ifDeclined)
      implements Outcome {}

  /** It throws, past all exception handlers, to Spring Security's filter chain. */
  record Deny(RuntimeException denial) implements Outcome {}
}
