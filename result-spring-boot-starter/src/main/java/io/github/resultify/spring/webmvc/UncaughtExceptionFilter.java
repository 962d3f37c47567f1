package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.error.Denials;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.problem.BareStatus;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.web.Outcome;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.converter.HttpMessageNotWritableException;
import org.springframework.validation.method.MethodValidationException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * Answers the failures that have nothing to do with a Result, under {@code result.web.scope=all}.
 * As a filter it takes what nothing has caught, before the container logs it. As an interceptor it
 * takes what is on its way to Boot's error controller.
 */
final class UncaughtExceptionFilter extends OncePerRequestFilter
    implements HandlerInterceptor, Ordered {

  private final Supplier<ErrResponder> responders;

  private final boolean springWritesProblems;

  UncaughtExceptionFilter(Supplier<ErrResponder> responders, boolean springWritesProblems) {
    this.responders = responders;
    this.springWritesProblems = springWritesProblems;
  }

  /** Just inside the filter that observes requests. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE + 2;
  }

  /** Any other exception may yet be for one of the application's resolvers or filters. */
  boolean wouldBeAnsweredBySpring(Exception failure) {
    if (Denials.behind(failure) != null
        || DisconnectedClientHelper.isClientDisconnectedException(failure)) {
      return false;
    }
    return (springWritesProblems && !(failure instanceof TypeMismatchException))
        || failure instanceof HttpMessageNotWritableException
        || failure instanceof ConversionNotSupportedException
        || failure instanceof MethodValidationException
        || Throwables.chain(failure)
            .anyMatch(
                link ->
                    link instanceof ErrorResponse
                        || AnnotatedElementUtils.hasAnnotation(
                            link.getClass(), ResponseStatus.class));
  }

  @Override
  protected boolean shouldNotFilterAsyncDispatch() {
    return false;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    try {
      chain.doFilter(request, response);
    } catch (ServletException | IOException | RuntimeException thrown) {
      if (response.isCommitted()
          || request.isAsyncStarted()
          || DisconnectedClientHelper.isClientDisconnectedException(thrown)) {
        throw thrown;
      }
      // The dispatcher wraps what a handler throws.
      answer(
          thrown.getClass() == ServletException.class
                  && thrown.getCause() instanceof Exception cause
              ? cause
              : thrown,
          request,
          response);
    }
  }

  private void answer(Exception failure, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    ErrResponder responder = responders.get();
    ServletExchange exchange =
        responder.begin(
            request,
            response,
            request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE));
    Outcome outcome = responder.outcomes().ofUncaught(failure, exchange);
    if (outcome instanceof Outcome.Send send && exchange.prefersHtml()) {
      responder.report(send.problem(), exchange.response(), exchange.instance());
      response.sendError(send.problem().status());
    } else {
      responder.finish(outcome, exchange);
    }
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (request.getDispatcherType() != DispatcherType.ERROR
        || response.isCommitted()
        || !isBootsJson(handler)
        || !(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status)
        || !StatusNames.isError(status)) {
      return true;
    }
    Object cause = request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE);
    ErrResponder responder = responders.get();
    ServletExchange exchange = responder.begin(request, response, null);
    Outcome outcome =
        request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Exception uncaught
                && Denials.behind(uncaught) == null
            ? responder.outcomes().ofUncaught(uncaught, exchange)
            : responder
                .outcomes()
                .of(
                    BareStatus.of(status, cause instanceof Throwable thrown ? thrown : null),
                    exchange,
                    false);
    responder.finish(outcome, exchange);
    return false;
  }

  /** By name, as Boot 4 moved the controller. Its other method gives the page for browsers. */
  private static boolean isBootsJson(Object handler) {
    return handler instanceof HandlerMethod method
        && method
            .getMethod()
            .getDeclaringClass()
            .getName()
            .matches("org\\.springframework\\.boot\\..*\\.BasicErrorController")
        && method.getMethod().getName().equals("error");
  }
}
