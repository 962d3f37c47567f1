package io.github.resultify.spring.internal.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;

/**
 * Finds the id of the current trace. It keeps Micrometer Tracing out of the packages that write
 * problems.
 */
@FunctionalInterface
public interface TraceIds {

  /** The name of the problem's member. */
  String MEMBER = "traceId";

  TraceIds NONE = attributes -> null;

  /**
   * Returns the id of a request with these attributes, else that of this thread's span, else null.
   */
  @Nullable String find(Map<String, Object> requestAttributes);

  /** Gives a problem the member, if there is a trace. */
  default void addTo(ProblemDetail problem, Supplier<Map<String, Object>> requestAttributes) {
    String id = this != NONE ? find(requestAttributes.get()) : null;
    if (id != null) {
      // The application may have set a map that cannot be changed.
      Map<String, Object> members = new LinkedHashMap<>();
      Optional.ofNullable(problem.getProperties()).ifPresent(members::putAll);
      members.put(MEMBER, id);
      problem.setProperties(members);
    }
  }
}
