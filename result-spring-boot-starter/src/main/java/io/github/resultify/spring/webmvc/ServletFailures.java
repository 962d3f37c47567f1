package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import jakarta.servlet.http.HttpServletRequest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.MissingMatrixVariableException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestCookieException;
import org.springframework.web.bind.MissingRequestHeaderException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/** Adds the exceptions that only a servlet application throws to {@link RequestFailures}. */
final class ServletFailures {

  private ServletFailures() {}

  /** Returns what the client did wrong, or null if the exception is not the client's fault. */
  static @Nullable InvalidRequest read(
      Exception failure, HttpServletRequest request, RequestFailures common) {
    String missing =
        failure instanceof MultipartException
                && !MultipartResolutionDelegate.isMultipartRequest(request)
            ? firstPartOf(common.handler())
            : missingName(failure);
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
    if (failure instanceof MissingMatrixVariableException missing) {
      return missing.getVariableName();
    }
    if (failure instanceof MissingPathVariableException missing) {
      // Otherwise the mapping lacks the variable, which is the server's fault.
      return missing.isMissingAfterConversion() ? missing.getVariableName() : null;
    }
    return failure instanceof MissingServletRequestPartException missing
        ? missing.getRequestPartName()
        : null;
  }

  /** Spring names no part when the request is not multipart at all. */
  private static @Nullable String firstPartOf(@Nullable HandlerMethod handler) {
    if (handler == null) {
      return null;
    }
    return Stream.of(handler.getMethodParameters())
        .filter(
            parameter ->
                parameter.hasParameterAnnotation(RequestPart.class)
                    || MultipartResolutionDelegate.isMultipartArgument(
                        parameter.nestedIfOptional()))
        .map(RequestFailures::nameOf)
        .findFirst()
        .orElse(null);
  }
}
