package io.github.resultify.spring.http;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/**
 * Gives the problem that an error would be sent as, for a body that holds several, or for a filter
 * that writes its own response. The starter provides this bean. The same things stay on the server
 * as for an Err, and customizers run, but nothing is logged or counted. The problem has no {@code
 * instance}, and an {@link ErrorFormat} is not applied.
 *
 * <pre>{@code
 * List<ProblemDetail> rejectedRows(List<Result<Order, OrderError>> rows, Problems problems) {
 *   return Result.partition(rows).errors().stream().map(problems::of).toList();
 * }
 * }</pre>
 *
 * @since 0.3.0
 */
public interface Problems {

  /**
   * Returns the problem in the locale of the current thread. On WebFlux, pass the request's locale
   * instead.
   */
  ProblemDetail of(@Nullable Object error);

  /** Returns the problem, with its title and detail in a locale. */
  ProblemDetail of(@Nullable Object error, Locale locale);
}
