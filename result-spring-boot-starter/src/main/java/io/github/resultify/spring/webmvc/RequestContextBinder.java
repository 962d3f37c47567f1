package io.github.resultify.spring.webmvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Lets the application's formats and customizers use request-scoped beans in a filter outside
 * Spring's own.
 */
final class RequestContextBinder {

  private RequestContextBinder() {}

  static <T> T during(HttpServletRequest request, HttpServletResponse response, Supplier<T> work) {
    if (RequestContextHolder.getRequestAttributes() != null) {
      return work.get();
    }
    ServletRequestAttributes attributes = new ServletRequestAttributes(request, response);
    RequestContextHolder.setRequestAttributes(attributes);
    try {
      return work.get();
    } finally {
      RequestContextHolder.resetRequestAttributes();
      attributes.requestCompleted();
    }
  }
}
