package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Looks into a future without waiting for it. */
public final class FutureOutcome {

  private FutureOutcome() {}

  /** Returns a future's value or failure; a value of null if it is not done or was cancelled. */
  public static Result<@Nullable Object, Throwable> of(Future<?> pending) {
    // A minimal stage refuses to say whether it is done.
    Future<?> future =
        pending instanceof CompletionStage<?> stage ? stage.toCompletableFuture() : pending;
    if (!future.isDone() || future.isCancelled()) {
      return Result.<@Nullable Object, Throwable>ok(null);
    }
    return Result.<@Nullable Object, Throwable>from(
        future::get, failure -> Objects.requireNonNullElse(failure.getCause(), failure));
  }
}
