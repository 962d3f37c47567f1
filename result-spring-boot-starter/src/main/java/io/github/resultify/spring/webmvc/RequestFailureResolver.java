package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.request.RequestFailures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/**
 * Answers an invalid request to a Result handler as it would an Err, and under {@code
 * result.web.scope=all} whatever else Spring's resolvers would answer.
 *
 * @param beforeHandlers true for the instance that runs before the exception handlers, and takes
 *     what the advice of Boot's {@code problemdetails} setting would; false for the one that runs
 *     before Spring's default resolvers
 */
record RequestFailureResolver(
    ErrResponder responder,
    ResultInventory inventory,
    boolean beforeHandlers,
    Supplier<Optional<AllFailuresScope>> scope)
    implements HandlerExceptionResolver {

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    HandlerMethod method = handler instanceof HandlerMethod own ? own : null;
    boolean ofResult =
        method != null && inventory.findDeclared(method.getMethod(), method.getBeanType()) != null;
    if ((!ofResult && scope.get().isEmpty())
        || response.isCommitted()
        || (beforeHandlers && !wouldGoToBoot(failure, method))) {
      return null;
    }
    boolean invalid =
        ServletFailures.read(failure, request, new RequestFailures(method, responder.json()))
            != null;
    ServletExchange exchange;
    if (invalid && ofResult) {
      exchange = responder.begin(request, response, handler);
    } else if ((invalid || AllFailuresScope.isAnsweredBySpring(failure))
        && isInScope(request, response)) {
      exchange = responder.replaceBody(request, response, handler);
    } else {
      return null;
    }
    return responder.finish(responder.outcomes().ofUncaught(failure, exchange), exchange);
  }

  private boolean wouldGoToBoot(Exception failure, @Nullable HandlerMethod method) {
    ApplicationExceptionHandlers handlers = responder.outcomes().handlers();
    return handlers.bootHandles(failure)
        && !handlers.handles(method != null ? method.getBeanType() : null, failure);
  }

  private boolean isInScope(HttpServletRequest request, HttpServletResponse response) {
    return scope
            .get()
            .filter(all -> beforeHandlers || all.canSkipErrorDispatch(request, response))
            .isPresent()
        && !responder.prefersHtml(request, response);
  }
}
