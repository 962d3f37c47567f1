package io.github.resultify;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Combines a stream of Results, in encounter order. A collector always consumes the whole stream;
 * to stop at the first Err, give {@code stream::iterator} to {@link Result#all}.
 *
 * <pre>{@code
 * Result<List<Integer>, Exception> numbers =
 *     Stream.of("1", "2", "3")
 *         .map(text -> Result.<Integer>from(() -> Integer.parseInt(text)))
 *         .collect(ResultCollectors.all()); // Ok([1, 2, 3])
 * }</pre>
 */
public final class ResultCollectors {

  private ResultCollectors() {}

  /**
   * Collects to an Ok that lists the values if all Results are Oks, and otherwise to the first Err,
   * as {@link Result#all} does.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result<List<T>, E>> all() {
    return finishing(results -> Result.<T, E>all(results));
  }

  /**
   * Collects to the first Ok, or to an Err that lists all errors if there is no Ok, as {@link
   * Result#any} does.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result<T, List<E>>> any() {
    return finishing(results -> Result.<T, E>any(results));
  }

  /**
   * Collects the values of the Oks in one list and the errors of the Errs in another, as {@link
   * Result#partition} does.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result.Partition<T, E>> partition() {
    return finishing(results -> Result.<T, E>partition(results));
  }

  /**
   * Collects to an Ok that lists the values if all Results are Oks, and otherwise to an Err that
   * lists every error, as {@link Result#accumulate} does.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Collector<Result<? extends T, ? extends E>, ?, Result<List<T>, List<E>>> accumulate() {
    return finishing(results -> Result.<T, E>accumulate(results));
  }

  private static <X, R> Collector<X, ?, R> finishing(Function<List<X>, R> combine) {
    return Collectors.collectingAndThen(Collectors.toList(), combine);
  }
}
