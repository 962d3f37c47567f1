package io.github.resultify;

import org.jspecify.annotations.Nullable;

/**
 * Carries the error of an Err as an exception. {@link Result#orThrow} throws it, and the starter
 * answers it as it would answer the Err. Unlike {@link UnwrapException}, it is no sign of a bug.
 *
 * <pre>{@code
 * Result<Integer, String> result = Result.err("sold out");
 * try {
 *   result.orThrow();
 * } catch (ErrException ex) {
 *   errors.add(ex.error()); // "sold out"
 * }
 * }</pre>
 *
 * <p>The message names the error's type and none of its content. The cause is the error, if that is
 * a {@link Throwable}.
 *
 * @since 0.2.0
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
