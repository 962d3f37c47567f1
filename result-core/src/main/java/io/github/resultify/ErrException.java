package io.github.resultify;

import org.jspecify.annotations.Nullable;

/**
 * An Err on its way as an exception, as {@link Result#orThrow} throws it. Unlike {@link
 * UnwrapException} it shows no bug. The message names the error's type and none of its content; the
 * cause is the error, if that is a {@link Throwable}.
 */
public final class ErrException extends RuntimeException {

  private static final long serialVersionUID = 1L;

  private final @Nullable Object error;

  ErrException(@Nullable Object error) {
    super("Err of " + typeOf(error), error instanceof Throwable cause ? cause : null);
    this.error = error;
  }

  /** Returns what the Err held. */
  public @Nullable Object error() {
    return error;
  }

  private static String typeOf(@Nullable Object error) {
    if (error instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getName();
    }
    return error != null ? error.getClass().getName() : "null";
  }
}
