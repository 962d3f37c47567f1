package io.github.resultify.spring.http.internal;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;

/**
 * The answer to an Err, before it is written.
 *
 * @param error what the Err holds
 * @param code as the client sees it
 * @param mapped whether the application asked for the status
 */
public record Problem(
    @Nullable Object error, String code, boolean mapped, ProblemDetail body, HttpHeaders headers) {

  public int status() {
    return body.getStatus();
  }
}
