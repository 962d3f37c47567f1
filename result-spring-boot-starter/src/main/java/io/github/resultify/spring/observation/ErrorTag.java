package io.github.resultify.spring.observation;

import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.github.resultify.spring.internal.status.StatusTable;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.filter.ServerHttpObservationFilter;

/**
 * The tag {@code result.error}. Every request gets it, as Prometheus refuses a tag that only some
 * have.
 */
final class ErrorTag implements ProblemListener<HttpServletRequest>, ObservationFilter {

  private static final String KEY = "result.error";
  private static final KeyValue NONE = KeyValue.of(KEY, "none");
  private static final int MAX_FREE_CODES = 100;

  private static final boolean CAN_RECORD =
      ClassUtils.hasMethod(
          ServerHttpObservationFilter.class,
          "recordHandledException",
          HttpServletRequest.class,
          Throwable.class);

  private final StatusTable table;
  private final Set<String> freeCodes = ConcurrentHashMap.newKeySet();

  ErrorTag(StatusTable table) {
    this.table = table;
  }

  @Override
  public void onProblem(Problem problem, HttpServletRequest request) {
    ServerRequestObservationContext context =
        ServerHttpObservationFilter.findObservationContext(request).orElse(null);
    if (context == null) {
      return;
    }
    context.addLowCardinalityKeyValue(KeyValue.of(KEY, bounded(problem)));
    if (problem.status() >= 500) {
      Throwable error =
          Objects.requireNonNullElseGet(
              Throwables.heldBy(problem.error()), () -> new Err(problem.code()));
      context.setError(error);
      if (CAN_RECORD) {
        // Only this tells tracing too.
        ServerHttpObservationFilter.recordHandledException(request, error);
      }
    }
  }

  @Override
  public Observation.Context map(Observation.Context context) {
    if (context instanceof ServerRequestObservationContext
        && context.getLowCardinalityKeyValue(KEY) == null) {
      context.addLowCardinalityKeyValue(NONE);
    }
    return context;
  }

  /** Classes and constants are as many as the program has. Other codes may come from users. */
  private String bounded(Problem problem) {
    String code = problem.code();
    if (!problem.hasFreeCode() || freeCodes.contains(code)) {
      return code;
    }
    // Threads that race here overshoot by one each at most.
    if (freeCodes.size() < MAX_FREE_CODES) {
      freeCodes.add(code);
      return code;
    }
    StatusTable.Entry configured = table.find(code);
    return configured != null ? configured.key() : "other";
  }

  /** Stands for an error that is no Throwable; its name is the {@code exception} tag. */
  private static final class Err extends RuntimeException {

    Err(String code) {
      super(code, null, false, false);
    }
  }
}
