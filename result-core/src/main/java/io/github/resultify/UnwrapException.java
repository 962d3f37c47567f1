package io.github.resultify;

import io.github.resultify.Result.Err;

/**
 * Thrown when a {@link Result} is asked for the side that it does not hold. The cause is the error,
 * if that is a {@link Throwable}.
 */
public final class UnwrapException extends RuntimeException {

  private static final long serialVersionUID = 1L;

  UnwrapException(String message, Result<?, ?> result) {
    super(
        message,
        result instanceof Err<?, ?> err && err.error() instanceof Throwable cause ? cause : null);
  }
}
