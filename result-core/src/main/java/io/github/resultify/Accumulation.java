package io.github.resultify;

import io.github.resultify.Result.Err;
import io.github.resultify.Result.Ok;
import io.github.resultify.internal.Origins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a block given to {@link Result#accumulating}. */
final class Accumulation<E extends @Nullable Object> extends Block implements Result.Checks<E> {

  private static final String RULE =
      "Checks and their values work only inside their Result.accumulating block and on that block's thread";

  private final List<Err<?, E>> failures = new ArrayList<>();

  <T extends @Nullable Object> Result<T, List<E>> run(
      Function<? super Result.Checks<E>, ? extends T> block) {
    try {
      T value = block.apply(this);
      return failures.isEmpty() ? new Ok<>(value) : this.<T>allErrors();
    } catch (RuntimeException | Error thrown) {
      if (!isOwnExit(thrown)) {
        throw thrown;
      }
      return this.<T>allErrors();
    } finally {
      end();
    }
  }

  private <T extends @Nullable Object> Result<T, List<E>> allErrors() {
    List<E> errors = new ArrayList<>(failures.size());
    failures.forEach(failure -> errors.add(failure.error()));
    return Origins.passOn(
        failures.get(0), new Err<T, List<E>>(Collections.unmodifiableList(errors)));
  }

  @Override
  public <V extends @Nullable Object> Supplier<V> add(Result<? extends V, ? extends E> result) {
    requireRunning(RULE);
    Result<V, E> checked = Result.<V, E>widen(result);
    if (checked instanceof Err<V, E> err) {
      failures.add(err);
    }
    return () -> {
      requireRunning(RULE);
      if (!failures.isEmpty()) {
        throw exit();
      }
      return checked.unwrap();
    };
  }
}
