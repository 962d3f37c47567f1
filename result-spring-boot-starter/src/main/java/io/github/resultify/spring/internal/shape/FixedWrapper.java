package io.github.resultify.spring.internal.shape;

import org.jspecify.annotations.Nullable;

/**
 * A wrapper for one known type. Unless a subclass says otherwise, its content is not there until it
 * is asked for.
 */
abstract class FixedWrapper implements Wrapper {

  private final Class<?> base;
  private final Timing timing;

  FixedWrapper(Class<?> base, Timing timing) {
    this.base = base;
    this.timing = timing;
  }

  @Override
  public final Class<?> base() {
    return base;
  }

  @Override
  public final Timing timing() {
    return timing;
  }

  @Override
  public @Nullable Object peek(Object wrapper) {
    return null;
  }
}
