package io.github.resultify.spring.observation;

import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.status.ErrorTable;
import io.github.resultify.spring.internal.status.StatusTable;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The tag {@code result.error}. Every request gets it, as Prometheus refuses a tag that only some
 * have.
 */
final class ErrorTag {

  private static final String KEY = "result.error";
  private static final KeyValue NONE = KeyValue.of(KEY, "none");
  private static final int MAX_FREE_CODES = 100;

  private final StatusTable table;
  private final Set<String> freeCodes = ConcurrentHashMap.newKeySet();

  ErrorTag(StatusTable table) {
    this.table = table;
  }

  /**
   * Tags a request that has a problem. For a 5xx, it also sets the observation's error and returns
   * it.
   */
  @Nullable Throwable apply(Problem problem, Observation.Context context) {
    context.addLowCardinalityKeyValue(KeyValue.of(KEY, bounded(problem)));
    if (problem.status() < 500) {
      return null;
    }
    Throwable error =
        Objects.requireNonNullElseGet(
            Throwables.heldBy(problem.error()), () -> new Err(problem.code()));
    context.setError(error);
    return error;
  }

  static Observation.Context orNone(Observation.Context context) {
    return context.getLowCardinalityKeyValue(KEY) == null
        ? context.addLowCardinalityKeyValue(NONE)
        : context;
  }

  /**
   * Limits the tag's values. Codes of classes and enum constants are finite, but codes in text may
   * come from user input.
   */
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
    ErrorTable.Entry<Integer> configured = table.byError().find(code);
    return configured != null ? configured.key() : "other";
  }

  /** Stands for an error that is no Throwable; its name is the {@code exception} tag. */
  private static final class Err extends RuntimeException {

    Err(String code) {
      super(code, null, false, false);
    }
  }
}
