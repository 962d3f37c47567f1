package io.github.resultify.spring.internal.shape;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Result that a value is, or has at once, as an entity or an optional does.
 *
 * @param wrappers the values around it, outermost first
 */
public record HeldResult(List<Object> wrappers, Result<?, ?> result) {

  public static @Nullable HeldResult in(@Nullable Object value) {
    if (value instanceof Result<?, ?> result) {
      return new HeldResult(List.of(), result);
    }
    List<Object> wrappers = new ArrayList<>();
    Object content = value;
    while (content != null && wrappers.size() < Shape.MAX_LAYERS && isHolder(content.getClass())) {
      wrappers.add(content);
      content = familyOf(content).peek(content);
    }
    return content instanceof Result<?, ?> result ? new HeldResult(wrappers, result) : null;
  }

  /** Returns whether a value of a class may be a Result or have one at once. */
  public static boolean mayBeIn(Class<?> type) {
    return Result.class.isAssignableFrom(type) || isHolder(type);
  }

  private static boolean isHolder(Class<?> type) {
    return Wrapper.of(type) instanceof Wrapper.Replaceable wrapper
        && wrapper.timing() == Wrapper.Timing.NOW;
  }

  private static Wrapper.Replaceable familyOf(Object wrapper) {
    return (Wrapper.Replaceable) requireNonNull(Wrapper.of(wrapper.getClass()));
  }

  /** Returns what the method would have returned without its Result. Only for an Ok. */
  public @Nullable Object twin() {
    Object value = result.unwrap();
    Object twin = value != null && NoValue.is(value.getClass()) ? null : value;
    for (int i = wrappers.size() - 1; i >= 0; i--) {
      Object content = twin;
      Object wrapper = wrappers.get(i);
      // An Ok of null is no body, which an empty optional would not say.
      twin =
          content == null && wrapper instanceof Optional<?>
              ? null
              : familyOf(wrapper).map(wrapper, old -> content, Wrapper.Recovery.NONE);
    }
    return twin;
  }
}
