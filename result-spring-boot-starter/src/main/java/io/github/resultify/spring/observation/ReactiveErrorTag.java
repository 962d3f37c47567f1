package io.github.resultify.spring.observation;

import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import org.springframework.http.server.reactive.observation.ServerRequestObservationContext;
import org.springframework.web.server.ServerWebExchange;

/** Puts the {@link ErrorTag} on reactive requests. */
record ReactiveErrorTag(ErrorTag tag)
    implements ProblemListener<ServerWebExchange>, ObservationFilter {

  @Override
  public void onProblem(Problem problem, ServerWebExchange web) {
    ServerRequestObservationContext.findCurrent(web.getAttributes())
        .ifPresent(context -> tag.apply(problem, context));
  }

  @Override
  public Observation.Context map(Observation.Context context) {
    return context instanceof ServerRequestObservationContext ? ErrorTag.orNone(context) : context;
  }
}
