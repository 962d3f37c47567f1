package io.github.resultify;

import io.github.resultify.Result.Err;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a block given to {@link Result#binding}. */
final class Binding<E extends @Nullable Object> extends Block implements Result.Scope<E> {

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
      end();
    }
  }

  @Override
  public <V extends @Nullable Object> V bind(Result<? extends V, ? extends E> result) {
    requireRunning("A scope works only inside its Result.binding block and on that block's thread");
    if (first == null) {
      if (!(Result.<V, E>widen(result) instanceof Err<V, E> err)) {
        return result.unwrap();
      }
      first = err;
    }
    throw exit();
  }
}
