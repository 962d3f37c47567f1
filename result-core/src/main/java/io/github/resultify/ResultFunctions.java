package io.github.resultify;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The operations of {@link Result} as functions, for {@code thenApply} and {@code Stream.map}. Each
 * does what the method of the same name does.
 */
public final class ResultFunctions {

  private ResultFunctions() {}

  /** See {@link Result#map}. */
  public static <T extends @Nullable Object, U extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<U, E>> map(Function<? super T, ? extends U> mapper) {
    requireNonNull(mapper, "mapper");
    return result -> result.<U>map(mapper);
  }

  /** See {@link Result#mapErr}. */
  public static <T extends @Nullable Object, E extends @Nullable Object, F extends @Nullable Object>
      Function<Result<T, E>, Result<T, F>> mapErr(Function<? super E, ? extends F> mapper) {
    requireNonNull(mapper, "mapper");
    return result -> result.<F>mapErr(mapper);
  }

  /** See {@link Result#flatMap}. */
  public static <T extends @Nullable Object, U extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<U, E>> flatMap(
          Function<? super T, ? extends Result<? extends U, ? extends E>> step) {
    requireNonNull(step, "step");
    return result -> result.<U>flatMap(step);
  }

  /** See {@link Result#inspect}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<T, E>> inspect(Consumer<? super T> consumer) {
    requireNonNull(consumer, "consumer");
    return result -> result.inspect(consumer);
  }

  /** See {@link Result#inspectErr}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<T, E>> inspectErr(Consumer<? super E> consumer) {
    requireNonNull(consumer, "consumer");
    return result -> result.inspectErr(consumer);
  }

  /** See {@link Result#match}. */
  public static <T extends @Nullable Object, E extends @Nullable Object, R extends @Nullable Object>
      Function<Result<T, E>, R> match(
          Function<? super T, ? extends R> onOk, Function<? super E, ? extends R> onErr) {
    requireNonNull(onOk, "onOk");
    requireNonNull(onErr, "onErr");
    return result -> result.<R>match(onOk, onErr);
  }

  /** See {@link Result#filter}; this one is for {@code Stream.filter}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Predicate<Result<T, E>> filter(Predicate<? super T> predicate) {
    requireNonNull(predicate, "predicate");
    return result -> result.filter(predicate);
  }

  /** See {@link Result#expect}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, T> expect(String message) {
    requireNonNull(message, "message");
    return result -> result.expect(message);
  }

  /** See {@link Result#expectErr}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, E> expectErr(String message) {
    requireNonNull(message, "message");
    return result -> result.expectErr(message);
  }

  /** See {@link Result#unwrapOr}. */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, T> unwrapOr(T fallback) {
    return result -> result.unwrapOr(fallback);
  }
}
