package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.shape.Wrapper;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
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

  /**
   * Returns a handler's value with a copy in place of its ProblemDetail. Spring's interceptors can
   * only change a problem, and this one may be a constant. A subclass, or a problem in an
   * ErrorResponse, cannot be copied, so it is changed in place.
   */
  static @Nullable Object unshared(@Nullable Object value) {
    if (value != null && value.getClass() == ProblemDetail.class) {
      ProblemDetail original = (ProblemDetail) value;
      ProblemDetail copy = ProblemDetail.forStatus(original.getStatus());
      BeanUtils.copyProperties(original, copy, "properties");
      Optional.ofNullable(original.getProperties())
          .ifPresent(members -> members.forEach(copy::setProperty));
      return copy;
    }
    return value != null && Wrapper.of(value.getClass()) instanceof Wrapper.Replaceable wrapper
        ? wrapper.map(value, TraceIds::unshared, Wrapper.Recovery.NONE)
        : value;
  }
}
