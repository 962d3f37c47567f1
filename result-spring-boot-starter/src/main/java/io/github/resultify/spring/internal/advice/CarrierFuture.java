package io.github.resultify.spring.internal.advice;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A future that fails with an unwrapped {@link ErrCarrier}, even after the {@code thenApply} and
 * {@code exceptionallyCompose} that Spring's cache support adds. An ordinary future would wrap the
 * carrier in a CompletionException, which Caffeine logs.
 */
public final class CarrierFuture<T extends @Nullable Object> extends CompletableFuture<T> {

  @SuppressWarnings("FutureReturnValueIgnored")
  public static <T extends @Nullable Object> CompletableFuture<T> following(
      CompletableFuture<T> source) {
    CarrierFuture<T> future = new CarrierFuture<>();
    source.whenComplete(
        (value, failure) -> {
          if (failure == null) {
            future.complete(value);
          } else {
            future.completeExceptionally(
                Objects.requireNonNullElse(ErrCarrier.in(failure), failure));
          }
        });
    return future;
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenApply(
      Function<? super T, ? extends U> step) {
    return following(super.<U>thenApply(step));
  }

  @Override
  public CompletableFuture<T> exceptionallyCompose(
      Function<Throwable, ? extends CompletionStage<T>> step) {
    return following(super.exceptionallyCompose(step));
  }
}
