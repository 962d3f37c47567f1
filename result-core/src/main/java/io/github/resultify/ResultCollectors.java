package io.github.resultify;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Combines a stream of Results, in encounter order. A collector always consumes the whole stream;
 * to stop at the first Err, give {@code stream::iterator} to {@link Result#all}.
 */
public final class ResultCollectors {

  private ResultCollectors() {}

  /** See {@link Result#all}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result<List<T>, E>> all() {
    return finishing(results -> Result.<T, E>all(results));
  }

  /** See {@link Result#any}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result<T, List<E>>> any() {
    return finishing(results -> Result.<T, E>any(results));
  }

  /** See {@link Result#partition}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result.Partition<T, E>> partition() {
    return finishing(results -> Result.<T, E>partition(results));
  }

  /** See {@link Result#accumulate}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result<List<T>, List<E>>> accumulate() {
    return finishing(results -> Result.<T, E>accumulate(results));
  }

  private static <X, R> Collector<X, ?, R> finishing(Function<List<X>, R> combine) {
    return Collectors.collectingAndThen(Collectors.toList(), combine);
  }
}
