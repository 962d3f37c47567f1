package io.github.resultify.spring.tracing;

import io.github.resultify.spring.internal.problem.TraceIds;
import io.micrometer.observation.Observation;
import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.handler.TracingObservationHandler;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpRequest;
import org.springframework.http.ProblemDetail;
import org.springframework.util.StringUtils;
import org.springframework.web.ErrorResponse;

/**
 * Finds trace ids for the starter's problems, and as an interceptor adds them to those that Spring
 * writes.
 */
record MicrometerTraceIds(Supplier<Tracer> tracer) implements TraceIds, ErrorResponse.Interceptor {

  /**
   * The request's observation comes first, as no span is current on an event loop or in an error
   * dispatch.
   */
  @Override
  public @Nullable String find(Map<String, Object> requestAttributes) {
    Span span =
        requestAttributes.values().stream()
            .map(MicrometerTraceIds::spanIn)
            .flatMap(Optional::stream)
            .findFirst()
            .orElseGet(() -> tracer.get().currentSpan());
    String id = span != null ? span.context().traceId() : null;
    return StringUtils.hasText(id) ? id : null;
  }

  private static Optional<Span> spanIn(Object attribute) {
    return attribute instanceof Observation.Context observed
        ? Optional.ofNullable(
                observed.<TracingObservationHandler.TracingContext>get(
                    TracingObservationHandler.TracingContext.class))
            .map(TracingObservationHandler.TracingContext::getSpan)
        : Optional.empty();
  }

  /** Spring calls this one before 7.1. */
  @Override
  public void handleError(ProblemDetail problem, @Nullable ErrorResponse source) {
    addTo(problem, Map::of);
  }

  @Override
  public void handleError(
      ProblemDetail problem, @Nullable ErrorResponse source, HttpRequest request) {
    addTo(problem, request::getAttributes);
  }
}
