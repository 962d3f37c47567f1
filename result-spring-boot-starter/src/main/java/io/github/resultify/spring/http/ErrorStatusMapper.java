package io.github.resultify.spring.http;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;

/**
 * Decides the HTTP status of errors in code. Beans of this type are asked in their {@code @Order},
 * before {@code result.web.statuses}.
 *
 * <p>A mapper that throws, or gives a status outside 400 to 599, yields a logged 500.
 *
 * <pre>{@code
 * @Bean
 * ErrorStatusMapper orderStatuses() {
 *   return ErrorStatusMapper.of(
 *       OrderError.class,
 *       error ->
 *           error instanceof OrderError.NotFound ? HttpStatus.NOT_FOUND : HttpStatus.CONFLICT,
 *       HttpStatus.NOT_FOUND,
 *       HttpStatus.CONFLICT);
 * }
 * }</pre>
 */
@FunctionalInterface
public interface ErrorStatusMapper {

  /** Returns the status of the error, or null to pass on to the next rule. */
  @Nullable HttpStatusCode statusOf(Object error);

  /**
   * Returns the types whose errors this mapper answers for, so that the start-up check and OpenAPI
   * can count on it. For an enum, they call {@link #statusOf} with each constant.
   */
  default Set<Class<?>> errorTypes() {
    return Set.of();
  }

  /** Returns every status that this mapper can give, for OpenAPI. Empty means any. */
  default Set<HttpStatusCode> statuses() {
    return Set.of();
  }

  /**
   * Returns a mapper for the errors of one type and its subtypes.
   *
   * @param statuses every status that the function can give, for OpenAPI; none means any
   */
  static <E> ErrorStatusMapper of(
      Class<E> errorType,
      Function<? super E, ? extends @Nullable HttpStatusCode> toStatus,
      HttpStatusCode... statuses) {
    return new TypedStatusMapper<>(errorType, toStatus, Set.copyOf(List.of(statuses)));
  }
}
