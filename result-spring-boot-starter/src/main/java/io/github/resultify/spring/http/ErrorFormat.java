package io.github.resultify.spring.http;

import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;

/**
 * Keeps the error body that an application's clients rely on. With a bean of this type, it is sent
 * in place of every problem, those of invalid requests included. Statuses, headers, logs and
 * metrics stay. A format that throws, or returns null, gives a logged 500 as a plain problem.
 *
 * @param <B> the body; OpenAPI lists it under each error status
 */
@FunctionalInterface
public interface ErrorFormat<B> {

  /**
   * Returns the body. What it takes from the error is sent, also with a 5xx.
   *
   * @param error what the Err holds; for a failure that was thrown, the exception
   * @param problem as it would have been sent; its properties are never null
   */
  B bodyOf(@Nullable Object error, ProblemDetail problem);

  /** Returns the type of the body, whatever the client accepts. */
  default MediaType mediaType() {
    return MediaType.APPLICATION_JSON;
  }
}
