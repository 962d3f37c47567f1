package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.shape.ResultHandlers;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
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
  private final boolean beforeHandlers;

  private final ResultHandlers resultHandlers = new ResultHandlers();

  RequestFailureResolver(ErrResponder responder, boolean beforeHandlers) {
    this.responder = responder;
    this.beforeHandlers = beforeHandlers;
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    if (!(handler instanceof HandlerMethod method)
        || response.isCommitted()
        || !resultHandlers.includes(method.getMethod(), method.getBeanType())) {
      return null;
    }
    InvalidRequest invalid =
        ServletFailures.read(failure, request, new RequestFailures(method, responder.json()));
    if (invalid == null
        || (beforeHandlers
            && responder.outcomes().handlers().take(method.getBeanType(), failure))) {
      return null;
    }
    ServletExchange exchange = responder.begin(request, response, handler);
    return responder.finish(responder.outcomes().of(invalid, exchange, false), exchange);
  }
}
