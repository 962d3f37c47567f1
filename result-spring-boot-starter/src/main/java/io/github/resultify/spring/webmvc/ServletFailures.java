package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.MissingRequestCookieException;
import org.springframework.web.bind.MissingRequestHeaderException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;

/** Adds the exceptions that only a servlet application throws to {@link RequestFailures}. */
final class ServletFailures {

  private ServletFailures() {}

  /** Returns what the client did wrong, or null if the exception is not the client's fault. */
  static @Nullable InvalidRequest read(Exception failure, RequestFailures common) {
    String missing = missingName(failure);
    return missing != null ? RequestFailures.ofMissing(failure, missing) : common.ofThrown(failure);
  }

  private static @Nullable String missingName(Exception failure) {
    if (failure instanceof MissingServletRequestParameterException missing) {
      return missing.getParameterName();
    }
    if (failure instanceof MissingRequestHeaderException missing) {
      return missing.getHeaderName();
    }
    if (failure instanceof MissingRequestCookieException missing) {
      return missing.getCookieName();
    }
    return failure instanceof MissingServletRequestPartException missing
        ? missing.getRequestPartName()
        : null;
  }
}
