package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Finds the Err in what a method returned. */
public final class ReturnedErr {

  private ReturnedErr() {}

  /** Returns the Err that a value is, or that its wrappers hold by now. */
  public static @Nullable Err<?, ?> in(@Nullable Object value) {
    Object content = value;
    for (int depth = 0; content != null && depth <= Shape.MAX_LAYERS; depth++) {
      if (content instanceof Result<?, ?>) {
        return content instanceof Err<?, ?> err ? err : null;
      }
      Wrapper wrapper = Wrapper.of(content.getClass());
      content = wrapper != null ? wrapper.peek(content) : null;
    }
    return null;
  }

  /** Returns a future's value or failure; a value of null if it is not done or was cancelled. */
  public static Result<@Nullable Object, Throwable> outcomeOf(Future<?> pending) {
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
