package io.github.resultify.spring.internal.web;

import io.github.resultify.ErrException;
import io.github.resultify.internal.Origins;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the origin of a request's Err among the request's attributes until the log entry is
 * written.
 */
public final class ErrOriginAttribute {

  private static final String ATTRIBUTE = ErrOriginAttribute.class.getName();

  private record Frames(List<StackTraceElement> all) {}

  private ErrOriginAttribute() {}

  /** Takes an Err or an {@link ErrException}. */
  public static void note(Object err, BiConsumer<String, Object> attributes) {
    List<StackTraceElement> frames = Origins.of(err);
    if (!frames.isEmpty()) {
      attributes.accept(ATTRIBUTE, new Frames(frames));
    }
  }

  public static List<StackTraceElement> in(Function<String, @Nullable Object> attributes) {
    return attributes.apply(ATTRIBUTE) instanceof Frames frames ? frames.all() : List.of();
  }
}
