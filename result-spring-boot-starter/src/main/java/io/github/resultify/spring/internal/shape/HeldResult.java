package io.github.resultify.spring.internal.shape;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Result that is available now: the value itself, or the content of an entity or an Optional.
 *
 * @param wrappers the values around it, outermost first
 * @param depth the number of Oks around it
 */
public record HeldResult(List<Object> wrappers, Result<?, ?> result, int depth) {

  /** Returns the Result if it is an Err, or else null. */
  public Result.@Nullable Err<?, ?> err() {
    return result instanceof Result.Err<?, ?> err ? err : null;
  }

  static boolean isHolder(Class<?> type) {
    return Wrapper.of(type) instanceof Wrapper.Replaceable wrapper
        && wrapper.timing() == Wrapper.Timing.NOW;
  }

  private static Wrapper.Replaceable wrapperOf(Object wrapper) {
    return (Wrapper.Replaceable) requireNonNull(Wrapper.of(wrapper.getClass()));
  }

  /**
   * Returns the Ok's value inside the same wrappers, as a method without a Result would return it.
   * Call it only for an Ok.
   */
  public @Nullable Object plainValue() {
    Object value = result.unwrap();
    Object plainValue = value != null && NoValue.is(value.getClass()) ? null : value;
    for (int i = wrappers.size() - 1; i >= 0; i--) {
      Object content = plainValue;
      Object wrapper = wrappers.get(i);
      // An Ok of null means no body, but Spring would write an empty Optional as a body.
      plainValue =
          content == null && wrapper instanceof Optional<?>
              ? null
              : wrapperOf(wrapper).map(wrapper, old -> content, Wrapper.Recovery.NONE);
    }
    return plainValue;
  }
}
