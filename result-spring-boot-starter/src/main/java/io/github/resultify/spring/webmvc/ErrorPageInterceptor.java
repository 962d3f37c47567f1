package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.web.Outcome;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/**
 * Sends a request to the application's error page, and completes that page's model when it gets
 * there.
 */
final class ErrorPageInterceptor implements HandlerInterceptor {

  private static final String PROBLEM = ErrorPageInterceptor.class.getName() + ".problem";
  private static final String EXCEPTION = ErrorPageInterceptor.class.getName() + ".exception";

  /** For an Err, whose problem the page gets. */
  static void sendError(Problem problem, ErrResponse response) throws IOException {
    response.request().setAttribute(PROBLEM, problem.body());
    response.addHeadersOf(problem);
    response.servlet().sendError(problem.status(), problem.body().getDetail());
  }

  /**
   * For an exception that has been given a status. Had the container seen it, the status would be
   * 500.
   */
  static void sendError(int status, Exception failure, ErrResponse response) {
    response.request().setAttribute(EXCEPTION, failure);
    try {
      response.servlet().sendError(status, failure.getMessage());
    } catch (IOException clientLeft) {
      ProblemLog.debug("Could not send the error page", clientLeft);
    }
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (ErrResponse.isForErrorPage(request)
        && request.getAttribute(EXCEPTION) instanceof Exception failure) {
      request.setAttribute(RequestDispatcher.ERROR_EXCEPTION, failure);
    }
    return true;
  }

  @Override
  public void postHandle(
      HttpServletRequest request,
      HttpServletResponse response,
      Object handler,
      @Nullable ModelAndView page) {
    if (page != null
        && ErrResponse.isForErrorPage(request)
        && request.getAttribute(PROBLEM) instanceof ProblemDetail problem) {
      page.addObject(Outcome.Page.MODEL_NAME, problem);
    }
  }
}
