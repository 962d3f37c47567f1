package io.github.resultify;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The work behind {@link Result#catching}. */
final class Catching {

  private Catching() {}

  static <T extends @Nullable Object, E extends @Nullable Object, X extends Exception>
      Result<T, E> call(
          Class<X> type, Callable<? extends T> call, Function<? super X, ? extends E> toError) {
    requireNonNull(type, "type");
    requireNonNull(call, "call");
    requireNonNull(toError, "toError");
    try {
      return new Result.Ok<>(call.call());
    } catch (Exception thrown) {
      if (!type.isInstance(thrown)) {
        throw Catching.<RuntimeException>unchanged(thrown);
      }
      if (thrown instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      return new Result.Err<>(toError.apply(type.cast(thrown)));
    }
  }

  /** A wrapper would hide a checked exception from the handlers and rollback rules that name it. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <X extends Exception> X unchanged(Exception thrown) throws X {
    throw (X) thrown;
  }
}
