package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemLog;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.http.HttpRequest;
import org.springframework.http.ProblemDetail;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;

/** Calls the application's {@link ErrorResponse.Interceptor}s as Spring does. */
public final class ProblemInterceptors {

  private static final boolean TAKE_REQUEST =
      ClassUtils.hasMethod(
          ErrorResponse.Interceptor.class,
          "handleError",
          ProblemDetail.class,
          ErrorResponse.class,
          HttpRequest.class);

  private ProblemInterceptors() {}

  public static void apply(
      List<ErrorResponse.Interceptor> interceptors,
      Problem problem,
      Supplier<HttpRequest> request) {
    ErrorResponse source = problem.error() instanceof ErrorResponse own ? own : null;
    try {
      for (ErrorResponse.Interceptor interceptor : interceptors) {
        if (TAKE_REQUEST) {
          interceptor.handleError(problem.body(), source, request.get());
        } else {
          interceptor.handleError(problem.body(), source);
        }
      }
    } catch (RuntimeException failure) {
      ProblemLog.debug("An ErrorResponse.Interceptor failed", failure);
    }
  }
}
