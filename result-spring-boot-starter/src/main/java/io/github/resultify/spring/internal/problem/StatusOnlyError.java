package io.github.resultify.spring.internal.problem;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.ErrorResponse;

/**
 * A failure of which a client learns only the status.
 *
 * @param source the exception behind it, or else the status
 * @param expected false for the 500 of an exception that has no status
 */
public record StatusOnlyError(int status, Object source, HttpHeaders headers, boolean expected) {

  public static StatusOnlyError of(int status, @Nullable Throwable cause) {
    return new StatusOnlyError(
        status,
        cause != null ? cause : HttpStatusCode.valueOf(status),
        cause instanceof ErrorResponse response ? response.getHeaders() : HttpHeaders.EMPTY,
        true);
  }

  public static StatusOnlyError unexpected(Throwable cause) {
    return new StatusOnlyError(500, cause, HttpHeaders.EMPTY, false);
  }
}
