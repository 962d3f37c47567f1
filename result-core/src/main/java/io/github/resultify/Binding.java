package io.github.resultify;

import io.github.resultify.Result.Err;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a block given to {@link Result#binding}. */
final class Binding<E extends @Nullable Object> implements Result.Scope<E> {

  /**
   * Null once the block has ended. Not volatile: another thread may read a stale value, but that
   * value is never the reading thread.
   */
  private @Nullable Thread owner = Thread.currentThread();

  private @Nullable Err<?, E> first;

  <T extends @Nullable Object> Result<T, E> run(
      Function<? super Result.Scope<E>, ? extends Result<? extends T, ? extends E>> block) {
    try {
      Result<? extends T, ? extends E> outcome = block.apply(this);
      return first != null ? first.<T>propagate() : Result.<T, E>widen(outcome);
    } catch (RuntimeException | Error thrown) {
      if (first == null || !isOwnExit(thrown)) {
        throw thrown;
      }
      return first.<T>propagate();
    } finally {
      owner = null;
    }
  }

  /** Code in between may have wrapped the exit, as a future does. */
  private boolean isOwnExit(Throwable thrown) {
    Throwable current = thrown;
    for (int depth = 0; current != null && depth < 64; depth++) {
      if (current instanceof Exit exit) {
        return exit.binding == this;
      }
      current = current.getCause();
    }
    return false;
  }

  @Override
  public <V extends @Nullable Object> V bind(Result<? extends V, ? extends E> result) {
    if (!Thread.currentThread().equals(owner)) {
      throw new IllegalStateException(
          "A scope works only inside its Result.binding block and on that block's thread");
    }
    if (first == null) {
      if (!(Result.<V, E>widen(result) instanceof Err<V, E> err)) {
        return result.unwrap();
      }
      first = err;
    }
    throw new Exit(this);
  }

  /** An Error, so that neither {@code catch (Exception e)} nor {@code Result.from} stops it. */
  private static final class Exit extends Error {
    private final transient Binding<?> binding;

    Exit(Binding<?> binding) {
      super("Leaves a Result.binding block; rethrow it", null, false, false);
      this.binding = binding;
    }
  }
}
