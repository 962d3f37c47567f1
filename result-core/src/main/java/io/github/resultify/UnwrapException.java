package io.github.resultify;

import io.github.resultify.Result.Err;

/**
 * Thrown when an Err is asked for its value, or an Ok for its error, by {@link Result#unwrap} and
 * its like. That is a bug in the caller, which should have checked first. The cause is the error,
 * if that is a {@link Throwable}.
 *
 * <pre>{@code
 * int unwrapAnErr() {
 *   Result<Integer, String> result = Result.err("sold out");
 *   return result.unwrap(); // throws UnwrapException
 * }
 * }</pre>
 */
public final class UnwrapException extends RuntimeException {

  private static final long serialVersionUID = 1L;

  UnwrapException(String message, Result<?, ?> result) {
    super(
        message,
        result instanceof Err<?, ?> err && err.error() instanceof Throwable cause ? cause : null);
  }
}
