package io.github.resultify.internal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;

/** Unwraps the failures of a {@link CompletionStage}, and passes cancellation on to it. */
public final class Stages {

  private Stages() {}

  /** Returns what a stage really failed with; dependent stages report it wrapped. */
  public static Throwable causeOf(Throwable failure) {
    Throwable cause = failure;
    while (cause instanceof CompletionException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }

  /** Makes cancelling {@code dependent} cancel {@code source}, as if the caller held the source. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static <F extends CompletableFuture<?>> F cancelling(
      CompletionStage<?> source, F dependent) {
    dependent.whenComplete(
        (value, failure) -> {
          if (dependent.isCancelled()) {
            source.toCompletableFuture().cancel(true);
          }
        });
    return dependent;
  }
}
