package io.github.resultify;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The operations of {@link Result} as functions, for a Result that is inside a future, a stream or
 * a Mono. They save a nested lambda such as {@code result -> result.map(...)}.
 *
 * <pre>{@code
 * CompletableFuture<Result<String, String>> name =
 *     CompletableFuture.completedFuture(Result.ok("Ada"));
 * CompletableFuture<String> greeting =
 *     name.thenApply(ResultFunctions.map(value -> "Hello " + value))
 *         .thenApply(ResultFunctions.unwrapOr("Sorry")); // "Hello Ada"
 * }</pre>
 */
public final class ResultFunctions {

  private ResultFunctions() {}

  /**
   * Returns a function that transforms the value of an Ok, and returns an Err unchanged. See {@link
   * Result#map}.
   */
  public static <T extends @Nullable Object, U extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<U, E>> map(Function<? super T, ? extends U> mapper) {
    requireNonNull(mapper, "mapper");
    return result -> result.<U>map(mapper);
  }

  /**
   * Returns a function that transforms the error of an Err, and returns an Ok unchanged. See {@link
   * Result#mapErr}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object, F extends @Nullable Object>
      Function<Result<T, E>, Result<T, F>> mapErr(Function<? super E, ? extends F> mapper) {
    requireNonNull(mapper, "mapper");
    return result -> result.<F>mapErr(mapper);
  }

  /**
   * Returns a function that gives the step's Result for an Ok, and returns an Err unchanged. See
   * {@link Result#flatMap}.
   */
  public static <T extends @Nullable Object, U extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<U, E>> flatMap(
          Function<? super T, ? extends Result<? extends U, ? extends E>> step) {
    requireNonNull(step, "step");
    return result -> result.<U>flatMap(step);
  }

  /**
   * Returns a function that calls the consumer with the value of an Ok, and does nothing for an
   * Err. It returns the same Result. See {@link Result#inspect}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<T, E>> inspect(Consumer<? super T> consumer) {
    requireNonNull(consumer, "consumer");
    return result -> result.inspect(consumer);
  }

  /**
   * Returns a function that calls the consumer with the error of an Err, and does nothing for an
   * Ok. It returns the same Result. See {@link Result#inspectErr}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Result<T, E>> inspectErr(Consumer<? super E> consumer) {
    requireNonNull(consumer, "consumer");
    return result -> result.inspectErr(consumer);
  }

  /**
   * Returns a function that applies {@code onOk} to the value of an Ok, and {@code onErr} to the
   * error of an Err. See {@link Result#match}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object, R extends @Nullable Object>
      Function<Result<T, E>, R> match(
          Function<? super T, ? extends R> onOk, Function<? super E, ? extends R> onErr) {
    requireNonNull(onOk, "onOk");
    requireNonNull(onErr, "onErr");
    return result -> result.<R>match(onOk, onErr);
  }

  /**
   * Returns a predicate for {@code Stream.filter} that accepts an Ok whose value passes the test,
   * and rejects every Err. See {@link Result#filter}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Predicate<Result<T, E>> filter(Predicate<? super T> predicate) {
    requireNonNull(predicate, "predicate");
    return result -> result.filter(predicate);
  }

  /**
   * Returns a function that gives the value of an Ok, and throws an {@link UnwrapException} with
   * the message for an Err. See {@link Result#expect}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, T> expect(String message) {
    requireNonNull(message, "message");
    return result -> result.expect(message);
  }

  /**
   * Returns a function that gives the error of an Err, and throws an {@link UnwrapException} with
   * the message for an Ok. See {@link Result#expectErr}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, E> expectErr(String message) {
    requireNonNull(message, "message");
    return result -> result.expectErr(message);
  }

  /**
   * Returns a function that gives the value of an Ok, and the fallback for an Err. See {@link
   * Result#unwrapOr}.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, T> unwrapOr(T fallback) {
    return result -> result.unwrapOr(fallback);
  }
}
