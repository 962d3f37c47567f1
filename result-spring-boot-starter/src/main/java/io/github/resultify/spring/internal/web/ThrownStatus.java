package io.github.resultify.spring.internal.web;

import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;

/** The status that an exception carries, which Spring answers with. */
public final class ThrownStatus {

  private ThrownStatus() {}

  /** Returns the status of an {@link ErrorResponse} or of a {@code @ResponseStatus}, or null. */
  public static @Nullable HttpStatusCode of(Throwable exception) {
    if (exception instanceof ErrorResponse response) {
      return response.getStatusCode();
    }
    ResponseStatus annotation =
        AnnotatedElementUtils.findMergedAnnotation(exception.getClass(), ResponseStatus.class);
    return annotation != null ? annotation.code() : null;
  }

  /** Returns whether an exception asks for a 2xx or 3xx, and so is no failure. */
  public static boolean isSuccess(@Nullable Throwable exception) {
    HttpStatusCode status = exception != null ? of(exception) : null;
    return status != null && !status.isError();
  }
}
