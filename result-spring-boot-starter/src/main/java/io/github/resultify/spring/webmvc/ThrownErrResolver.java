package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.web.ErrOriginAttribute;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import io.github.resultify.spring.internal.web.Outcome;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Resolves an {@link ErrException}, or an exception that a returned Err holds, before a catch-all
 * exception handler can take it.
 */
record ThrownErrResolver(ExceptionHandlerExceptionResolver spring, ErrResponder responder)
    implements HandlerExceptionResolver {

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    ErrResponder.Pending pending = ErrResponder.takePending(request);
    if (pending == null) {
      ErrException thrown = ErrOutcomes.errBehind(failure);
      if (thrown == null || response.isCommitted()) {
        return null;
      }
      ErrOriginAttribute.note(thrown, request::setAttribute);
      ServletExchange exchange = responder.begin(request, response, handler);
      pending = new ErrResponder.Pending(responder.outcomes().ofThrown(thrown, exchange), exchange);
    }
    Outcome outcome = pending.outcome();
    while (outcome instanceof Outcome.CallExceptionHandler call) {
      ModelAndView answer = invoke(call.handler(), request, response, handler);
      if (answer != null) {
        return answer;
      }
      outcome = call.ifDeclined().get();
    }
    return responder.finish(outcome, pending.exchange());
  }

  /** Has Spring call the chosen method, with its own argument resolvers and handlers. */
  private @Nullable ModelAndView invoke(
      ApplicationExceptionHandlers.Match match,
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler) {
    if (!match.produces().isEmpty()) {
      request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, match.produces());
    }
    ExceptionHandlerExceptionResolver single =
        new ExceptionHandlerExceptionResolver() {
          @Override
          protected ServletInvocableHandlerMethod getExceptionHandlerMethod(
              @Nullable HandlerMethod thrower, Exception exception, ServletWebRequest web) {
            return new ServletInvocableHandlerMethod(
                match.method().getBean(),
                match.method().getMethod(),
                spring.getApplicationContext());
          }
        };
    single.setArgumentResolvers(requireNonNull(spring.getArgumentResolvers()).getResolvers());
    single.setReturnValueHandlers(requireNonNull(spring.getReturnValueHandlers()).getHandlers());
    return single.resolveException(
        request,
        response,
        handler instanceof HandlerMethod ? handler : null,
        match.exception() instanceof Exception exception
            ? exception
            : new ServletException(match.exception()));
  }
}
