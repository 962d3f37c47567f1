package io.github.resultify.spring.http;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;

/**
 * Decides the HTTP status of errors in code. Beans of this type are asked in their {@code @Order},
 * before {@code result.web.statuses}.
 *
 * <p>A mapper that throws, or gives a status outside 400 to 599, yields a logged 500.
 */
@FunctionalInterface
public interface ErrorStatusMapper {

  /** Returns the status of the error, or null to pass on to the next rule. */
  @Nullable HttpStatusCode statusOf(Object error);

  /** Returns a mapper for the errors of one type and its subtypes. */
  static <E> ErrorStatusMapper of(
      Class<E> errorType, Function<? super E, ? extends @Nullable HttpStatusCode> toStatus) {
    return new TypedStatusMapper<>(errorType, toStatus);
  }
}
