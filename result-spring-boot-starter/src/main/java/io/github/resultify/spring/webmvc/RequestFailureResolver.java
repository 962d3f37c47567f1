package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.shape.ResultType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodClassKey;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers an invalid request to a Result handler as it would an Err.
 *
 * <p>It stands on both sides of Spring's resolver for exception handlers: before it, to get ahead
 * of the problem handlers that Spring and Boot bring, and after it, for an application's handler
 * that declines by rethrowing.
 */
final class RequestFailureResolver implements HandlerExceptionResolver {

  private final ErrResponder responder;
  private final @Nullable OwnExceptionHandlers next;
  private final Map<MethodClassKey, Boolean> resultHandlers = new ConcurrentHashMap<>();

  RequestFailureResolver(ErrResponder responder, @Nullable OwnExceptionHandlers next) {
    this.responder = responder;
    this.next = next;
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    if (!(handler instanceof HandlerMethod method)
        || response.isCommitted()
        || !returnsResult(method)) {
      return null;
    }
    InvalidRequest invalid =
        ServletFailures.read(failure, new RequestFailures(method, responder.json()));
    if (invalid == null || applicationHandles(failure, method.getBeanType())) {
      return null;
    }
    try {
      responder.send(invalid, method.getReturnType(), new ServletWebRequest(request, response));
    } catch (IOException clientLeft) {
      return new ModelAndView();
    }
    return new ModelAndView();
  }

  private boolean returnsResult(HandlerMethod handler) {
    return resultHandlers.computeIfAbsent(
        new MethodClassKey(handler.getMethod(), handler.getBeanType()),
        key -> ResultType.returnedBy(handler.getMethod(), handler.getBeanType()) != null);
  }

  private boolean applicationHandles(Exception failure, Class<?> controller) {
    return next != null
        && next.of(controller).anyMatch(handlers -> handlers.resolveMethod(failure) != null);
  }
}
