package io.github.resultify.spring.http;

import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;

/**
 * Keeps the error body that an application's clients rely on. With a bean of this type, it is sent
 * in place of every problem, those of invalid requests included. Statuses, headers, logs and
 * metrics stay. A format that throws gives a logged 500 as a plain problem. An error that is a
 * {@code ResponseEntity} with a body of its own is not formatted.
 *
 * <pre>{@code
 * record ErrorBody(int status, String message) {}
 *
 * @Bean
 * ErrorFormat<ErrorBody> errorFormat() {
 *   return (error, problem) -> new ErrorBody(problem.getStatus(), problem.getTitle());
 * }
 * }</pre>
 *
 * @param <B> the body; OpenAPI lists it under each error status, or no content if it is {@code
 *     Void}. It cannot be a {@code ResponseEntity}.
 * @since 0.2.0
 */
@FunctionalInterface
public interface ErrorFormat<B> {

  /**
   * Returns the body, or null for a response with no body and no content type. What it takes from
   * the error is sent, also with a 5xx.
   *
   * @param error what the Err holds; for a failure that was thrown, the exception
   * @param problem as it would have been sent; its properties are never null, and for invalid input
   *     "errors" is a list of maps
   */
  @Nullable B bodyOf(@Nullable Object error, ProblemDetail problem);

  /** Returns the type of the body, whatever the client accepts. */
  default MediaType mediaType() {
    return MediaType.APPLICATION_JSON;
  }
}
