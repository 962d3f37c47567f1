package io.github.resultify.spring.internal.shape;

import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A family of types that can hold a Result, as their first type argument. */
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

  /** Gives the content that stands for a failure, or throws. */
  @FunctionalInterface
  interface Recovery {
    /** Lets every failure through. */
    Recovery NONE =
        failure -> {
          throw failure;
        };

    Object recover(Throwable failure) throws Throwable;
  }

  /** Returns the family of a type, or null if the type cannot hold a Result. */
  static @Nullable Wrapper of(Class<?> type) {
    return Wrappers.find(type);
  }

  /** Returns the family of a type that tells when its content comes, as a stage or Mono does. */
  static @Nullable Replaceable ofAsync(Class<?> type) {
    return of(type) instanceof Replaceable wrapper
            && wrapper.timing() != Timing.NOW
            && wrapper.base() != Callable.class
        ? wrapper
        : null;
  }

  /** Returns the supertype that all of the family share. */
  Class<?> base();

  Timing timing();

  /** Returns the content if it is there without waiting or starting anything, or else null. */
  @Nullable Object peek(Object wrapper);

  /** A family whose members can be made, so that the content can be replaced too. */
  interface Replaceable extends Wrapper {

    /** Returns whether what this makes is of a declared type. */
    default boolean fits(Class<?> declared) {
      return declared.isAssignableFrom(base());
    }

    /** Returns a member that holds the content. */
    Object around(Object content);

    /** Returns a member with what the step makes of the content, which is null if there is none. */
    Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery);
  }
}
