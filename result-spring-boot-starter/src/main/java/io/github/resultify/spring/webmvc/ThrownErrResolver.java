package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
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

/** Takes the exception of an Err where it belongs, ahead of any catch-all exception handler. */
record ThrownErrResolver(ExceptionHandlerExceptionResolver spring, ErrResponder responder)
    implements HandlerExceptionResolver {

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    Outcome outcome = ErrResponder.takeThrown(request);
    if (outcome instanceof Outcome.Deny deny) {
      throw deny.denial();
    }
    if (!(outcome instanceof Outcome.Offer offer)) {
      return null;
    }
    ModelAndView answer = invoke(offer.handler(), request, response, handler);
    return answer != null
        ? answer
        : responder.resolve(offer.exception(), request, response, handler);
  }

  /** Has Spring call the chosen method, with its own argument resolvers and handlers. */
  private @Nullable ModelAndView invoke(
      OwnExceptionHandlers.Match match,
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
