package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.MissingResultException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/**
 * Fails a request whose handler promised a Result and gave null. With a {@code @ResponseStatus} or
 * a response parameter, Spring shows null to no return-value handler.
 */
record MissingResultInterceptor(ResultInventory inventory) implements HandlerInterceptor {

  private static final String ANSWERED = MissingResultInterceptor.class.getName();

  static void answered(NativeWebRequest request) {
    request.setAttribute(ANSWERED, true, RequestAttributes.SCOPE_REQUEST);
  }

  @Override
  public void postHandle(
      HttpServletRequest request,
      HttpServletResponse response,
      Object handler,
      @Nullable ModelAndView view) {
    if (!response.isCommitted()
        && response.getStatus() < 300
        && view == null
        && request.getAttribute(ANSWERED) == null
        && handler instanceof HandlerMethod method
        && inventory.findDeclared(method.getMethod(), method.getBeanType()) != null
        && !inventory.types().isNullSuccess(method.getMethod(), method.getBeanType())
        && !WrittenBody.isIn(response)) {
      response.setStatus(HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
      request.removeAttribute(View.RESPONSE_STATUS_ATTRIBUTE);
      throw new MissingResultException(method.getMethod());
    }
  }
}
