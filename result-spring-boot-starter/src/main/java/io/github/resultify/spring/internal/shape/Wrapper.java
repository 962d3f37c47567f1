package io.github.resultify.spring.internal.shape;

import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A kind of type that can hold a Result as its first type argument, such as Optional or Mono. */
public interface Wrapper {

  /** When the content is there. */
  enum Timing {
    /** As soon as the method has returned. */
    NOW,
    /** At some time; the work is under way. */
    LATER,
    /** Only after somebody has asked for it, which starts the work. */
    ON_DEMAND
  }

  /** Turns a failure into content, or throws. */
  @FunctionalInterface
  interface Recovery {
    /** Lets every failure through. */
    Recovery NONE =
        failure -> {
          throw failure;
        };

    Object recover(Throwable failure) throws Throwable;
  }

  /** Returns the wrapper for a type, or null if the type cannot hold a Result. */
  static @Nullable Wrapper of(Class<?> type) {
    return Wrappers.find(type);
  }

  /**
   * Returns the wrapper for a type that signals its completion, such as a CompletionStage or Mono;
   * null for any other type.
   */
  static @Nullable Replaceable ofAsync(Class<?> type) {
    return of(type) instanceof Replaceable wrapper
            && wrapper.timing() != Timing.NOW
            && wrapper.base() != Callable.class
        ? wrapper
        : null;
  }

  /** Returns the common supertype of this kind of wrapper. */
  Class<?> base();

  Timing timing();

  /** Returns the content if it is there without waiting or starting anything, or else null. */
  @Nullable Object peek(Object wrapper);

  /** A wrapper that the starter can create, so that its content can be replaced. */
  interface Replaceable extends Wrapper {

    /** Returns whether the instances that this creates are assignable to a declared type. */
    default boolean fits(Class<?> declared) {
      return declared.isAssignableFrom(base());
    }

    /** Returns an instance that holds the content. */
    Object around(Object content);

    /**
     * Returns an instance with the step applied to the content. An empty wrapper gives the step
     * null.
     */
    Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery);
  }
}
