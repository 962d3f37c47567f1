package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.request.RequestFailures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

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
    ExceptionHandlerExceptionResolver springResolver,
    Supplier<Optional<AllFailuresScope>> scope)
    implements HandlerExceptionResolver {

  /**
   * Since 7.1, {@code configureProblemDetails} makes Spring's resolver do what Boot's advice does.
   */
  private static final @Nullable Method RENDERS_PROBLEMS =
      ClassUtils.getMethodIfAvailable(
          ExceptionHandlerExceptionResolver.class, "isRenderUnhandledExceptionsAsProblemDetails");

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
    return (handlers.bootHandles(failure)
            || (RENDERS_PROBLEMS != null
                && Boolean.TRUE.equals(
                    ReflectionUtils.invokeMethod(RENDERS_PROBLEMS, springResolver))))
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
