package io.github.resultify.spring.webmvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import java.util.function.Supplier;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;

/**
 * Gives a filter outside the DispatcherServlet what that binds to the thread: the request, for
 * request-scoped beans in formats and customizers, and the locale of the application's resolver.
 */
record RequestContextBinder(BeanFactory beans) {

  <T> T during(HttpServletRequest request, HttpServletResponse response, Supplier<T> work) {
    LocaleContext previous = LocaleContextHolder.getLocaleContext();
    LocaleContextHolder.setLocaleContext(() -> localeOf(request));
    try {
      return withAttributes(request, response, work);
    } finally {
      LocaleContextHolder.setLocaleContext(previous);
    }
  }

  private Locale localeOf(HttpServletRequest request) {
    try {
      return beans
          .getBean(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME, LocaleResolver.class)
          .resolveLocale(request);
    } catch (BeansException | IllegalStateException noResolverOrInvalidCookie) {
      return request.getLocale();
    }
  }

  private static <T> T withAttributes(
      HttpServletRequest request, HttpServletResponse response, Supplier<T> work) {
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
