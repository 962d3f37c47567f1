package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.web.Outcome;
import io.github.resultify.spring.internal.web.ThrownStatus;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.DisconnectedClientHelper;

/**
 * Answers an exception that nothing has caught, before the container logs it, under {@code
 * result.web.scope=all}.
 */
final class UncaughtExceptionFilter extends OncePerRequestFilter implements Ordered {

  /** The container gives these a status of its own, such as 400 for a malformed form. */
  private static final Set<String> CONTAINER_EXCEPTIONS =
      Set.of(
          "org.apache.tomcat.util.http.InvalidParameterException",
          "org.apache.coyote.BadRequestException",
          "org.eclipse.jetty.http.HttpException");

  private final Supplier<ErrResponder> responders;
  private final AllFailuresScope scope;
  private final RequestContextBinder requestContext;

  UncaughtExceptionFilter(
      Supplier<ErrResponder> responders,
      AllFailuresScope scope,
      RequestContextBinder requestContext) {
    this.responders = responders;
    this.scope = scope;
    this.requestContext = requestContext;
  }

  /** Just inside the filter that observes requests. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE + 2;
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
      // The dispatcher wraps what a handler throws.
      Exception failure =
          thrown.getClass() == ServletException.class
                  && thrown.getCause() instanceof Exception cause
              ? cause
              : thrown;
      if (response.isCommitted()
          || request.isAsyncStarted()
          || DisconnectedClientHelper.isClientDisconnectedException(thrown)
          || ThrownStatus.isSuccess(failure)
          || isForContainer(failure)
          || !scope.canSkipErrorDispatch(request, response)
          || !requestContext.during(request, response, () -> answer(failure, request, response))) {
        throw thrown;
      }
    }
  }

  /**
   * Returns false if the exception is to go on to the container, as it would without this filter.
   */
  private boolean answer(
      Exception failure, HttpServletRequest request, HttpServletResponse response) {
    ErrResponder responder = responders.get();
    ServletExchange exchange =
        responder.replaceBody(
            request,
            response,
            request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE));
    Outcome outcome = responder.outcomes().ofUncaught(failure, exchange);
    Problem problem = outcome.problem();
    if (problem == null || !exchange.prefersHtml()) {
      responder.finish(outcome, exchange);
      return true;
    }
    if (problem.status() == HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
      responder.tellListeners(problem, request);
      return false;
    }
    responder.report(problem, exchange.response(), exchange.instance());
    ErrorPageInterceptor.sendError(problem.status(), failure, exchange.response());
    return true;
  }

  private static boolean isForContainer(Exception failure) {
    return Throwables.chain(failure)
        .anyMatch(link -> TypeHierarchy.includes(link.getClass(), CONTAINER_EXCEPTIONS));
  }
}
