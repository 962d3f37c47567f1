package io.github.resultify.spring.http;

import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;

/**
 * Adds members and headers to the problem of an Err. Beans of this type run in their
 * {@code @Order}. They are not called for an Err that holds null, nor for a problem or entity that
 * the application wrote itself.
 *
 * <pre>{@code
 * @Bean
 * ProblemCustomizer retryAfter() {
 *   return (error, problem, headers) -> {
 *     if (error instanceof PaymentError.Unavailable) {
 *       headers.set(HttpHeaders.RETRY_AFTER, "30");
 *     }
 *   };
 * }
 * }</pre>
 */
@FunctionalInterface
public interface ProblemCustomizer {

  /**
   * Changes the problem and its headers. What it adds is sent, also with a 5xx. An error with an
   * {@code @ErrorField} has its {@code data} in the entry for that field too, so hide a member with
   * {@code @JsonIgnore}, not here.
   */
  void customize(Object error, ProblemDetail problem, HttpHeaders headers);
}
