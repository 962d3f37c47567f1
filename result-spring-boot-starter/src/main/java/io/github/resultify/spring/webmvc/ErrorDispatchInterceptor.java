package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.problem.StatusOnlyError;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.web.BootErrorHandling;
import io.github.resultify.spring.internal.web.Outcome;
import io.github.resultify.spring.internal.web.ThrownStatus;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;

/** Answers in place of Boot's JSON on the error page's path, under {@code result.web.scope=all}. */
record ErrorDispatchInterceptor(Supplier<ErrResponder> responders) implements HandlerInterceptor {

  private static final Set<String> BOOTS_JSON =
      Set.of("BasicErrorController.error", "ManagementErrorEndpoint.invoke");

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (!(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status)
        || !StatusNames.isError(status)
        || response.isCommitted()
        || !isBootJsonHandler(handler)) {
      return true;
    }
    ErrResponder responder = responders.get();
    ServletExchange exchange = responder.replaceBody(request, response, null);
    Object uncaught = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
    Object resolved = request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE);
    // With an exception, any status but 500 is the container's own choice.
    Outcome outcome =
        status == HttpServletResponse.SC_INTERNAL_SERVER_ERROR
                && uncaught instanceof Exception failure
                && SecurityExceptions.behind(failure) == null
                && !ThrownStatus.isSuccess(failure)
            ? responder.outcomes().ofUncaught(failure, exchange)
            : responder
                .outcomes()
                .of(
                    StatusOnlyError.of(
                        status, resolved instanceof Throwable thrown ? thrown : null),
                    exchange,
                    false);
    responder.finish(outcome, exchange);
    return false;
  }

  /**
   * By name, as Boot 4 moved these classes. A subclass is the application's own error controller.
   */
  private static boolean isBootJsonHandler(Object handler) {
    return handler instanceof HandlerMethod method
        && BootErrorHandling.isBootType(method.getBeanType())
        && BOOTS_JSON.contains(
            method.getBeanType().getSimpleName() + "." + method.getMethod().getName());
  }
}
