package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.SoftCache;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.ModelAndViewDefiningException;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * What Spring MVC does only after a handler has succeeded: it stores or clears the controller's
 * {@code @SessionAttributes}, and calls the interceptors' {@code postHandle}. Only an exception
 * skips these steps. Throwing has a cost, so it is done only where there is something to skip.
 */
final class SuccessSteps {

  /**
   * The DispatcherServlet shows this type of exception to no resolver, and renders no view that has
   * been cleared.
   */
  private static final class ErrAnswered extends ModelAndViewDefiningException {
    ErrAnswered() {
      super(new ModelAndView());
      getModelAndView().clear();
    }

    @Override
    public String getMessage() {
      return "The handler has returned an Err, and its response has been written";
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  private final SoftCache<Class<?>, Boolean> hasSessionAttributes =
      new SoftCache<>(
          controller -> AnnotatedElementUtils.hasAnnotation(controller, SessionAttributes.class));
  private final Map<ApplicationContext, Boolean> hasPostHandle = new ConcurrentHashMap<>();

  /** Call this once an Err has been answered. */
  void skip(Class<?> handlerType, HttpServletRequest request) throws ModelAndViewDefiningException {
    if (request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
            instanceof ApplicationContext context
        && (hasSessionAttributes.get(handlerType)
            || hasPostHandle.computeIfAbsent(context, SuccessSteps::anyMappingHasPostHandle))) {
      throw new ErrAnswered();
    }
  }

  private static boolean anyMappingHasPostHandle(ApplicationContext context) {
    Collection<HandlerMapping> mappings =
        BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
            .values();
    // Without any bean, the DispatcherServlet makes mappings of its own.
    return mappings.isEmpty() || mappings.stream().anyMatch(SuccessSteps::mayHavePostHandle);
  }

  /** A mapping that is not Spring's may add any interceptor to a request. */
  private static boolean mayHavePostHandle(HandlerMapping mapping) {
    if (!(mapping instanceof AbstractHandlerMapping standard)
        || !mapping.getClass().getName().startsWith("org.springframework.")) {
      return true;
    }
    return Stream.ofNullable(standard.getAdaptedInterceptors())
        .flatMap(Stream::of)
        .anyMatch(SuccessSteps::hasOwnPostHandle);
  }

  private static boolean hasOwnPostHandle(HandlerInterceptor interceptor) {
    if (interceptor instanceof MappedInterceptor mapped) {
      return hasOwnPostHandle(mapped.getInterceptor());
    }
    Class<?> declaring =
        ClassUtils.getMethod(
                interceptor.getClass(),
                "postHandle",
                HttpServletRequest.class,
                HttpServletResponse.class,
                Object.class,
                ModelAndView.class)
            .getDeclaringClass();
    return declaring != HandlerInterceptor.class
        && declaring != MissingResultInterceptor.class
        && declaring != ErrorPageInterceptor.class;
  }
}
