package io.github.resultify.spring.observation;

import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.filter.ServerHttpObservationFilter;

/** Puts the {@link ErrorTag} on servlet requests. */
record ServletErrorTag(ErrorTag tag)
    implements ProblemListener<HttpServletRequest>, ObservationFilter {

  private static final boolean CAN_RECORD =
      ClassUtils.hasMethod(
          ServerHttpObservationFilter.class,
          "recordHandledException",
          HttpServletRequest.class,
          Throwable.class);

  @Override
  public void onProblem(Problem problem, HttpServletRequest request) {
    Throwable error =
        ServerHttpObservationFilter.findObservationContext(request)
            .map(context -> tag.apply(problem, context))
            .orElse(null);
    if (error != null && CAN_RECORD) {
      // Setting the error on the context does not reach tracing; this call does.
      ServerHttpObservationFilter.recordHandledException(request, error);
    }
  }

  @Override
  public Observation.Context map(Observation.Context context) {
    return context instanceof ServerRequestObservationContext ? ErrorTag.orNone(context) : context;
  }
}
