package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.inventory.ResultInventory;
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
 * <p>It stands on both sides of Spring's resolver for exception handlers: before it, to get ahead
 * of the problem handlers that Spring and Boot bring, and after it, for an application's handler
 * that declines by rethrowing.
 */
final class RequestFailureResolver implements HandlerExceptionResolver {

  private final ErrResponder responder;
  private final boolean beforeHandlers;

  private final Supplier<Optional<UncaughtExceptionFilter>> others;

  private final ResultInventory inventory;

  RequestFailureResolver(
      ErrResponder responder,
      ResultInventory inventory,
      boolean beforeHandlers,
      Supplier<Optional<UncaughtExceptionFilter>> others) {
    this.inventory = inventory;
    this.others = others;
    this.responder = responder;
    this.beforeHandlers = beforeHandlers;
  }

  @Override
  public @Nullable ModelAndView resolveException(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Object handler,
      Exception failure) {
    if (response.isCommitted()) {
      return null;
    }
    HandlerMethod method = handler instanceof HandlerMethod own ? own : null;
    boolean ofResult =
        method != null && inventory.findDeclared(method.getMethod(), method.getBeanType()) != null;
    Optional<UncaughtExceptionFilter> claimed = others.get();
    if (!ofResult && !claimed.isPresent()) {
      return null;
    }
    boolean invalid =
        ServletFailures.read(failure, request, new RequestFailures(method, responder.json()))
            != null;
    boolean ours =
        (invalid && ofResult)
            || (claimed.isPresent()
                && (invalid || claimed.get().wouldBeAnsweredBySpring(failure))
                && !responder.prefersHtml(request, response));
    if (!ours
        || (beforeHandlers
            && responder
                .outcomes()
                .handlers()
                .take(method != null ? method.getBeanType() : null, failure))) {
      return null;
    }
    ServletExchange exchange = responder.begin(request, response, handler);
    return responder.finish(responder.outcomes().ofUncaught(failure, exchange), exchange);
  }
}
