package io.github.resultify.action;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.action.Pipeline.Step;
import io.github.resultify.internal.Stages;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of an action. It loops over the steps, so their number does not deepen the stack. */
final class Run {

  private final List<Step> steps;
  private final @Nullable Function<? super Exception, ?> onThrow;
  private final @Nullable Object input;
  private @Nullable Object context;
  private int position;

  Run(List<Step> steps, @Nullable Function<? super Exception, ?> onThrow, @Nullable Object input) {
    this.steps = steps;
    this.onThrow = onThrow;
    this.input = input;
  }

  /** Runs steps that are all synchronous. */
  Result<?, ?> toEnd() {
    try {
      Result<?, ?> outcome = null;
      while (outcome == null) {
        outcome = accept(call());
      }
      return outcome;
    } catch (Exception thrown) {
      if (onThrow == null) {
        throw thrown;
      }
      restoreInterrupt(thrown);
      return new Err<Object, @Nullable Object>(onThrow.apply(thrown));
    }
  }

  /** Runs steps of which any may be asynchronous. */
  CompletableFuture<?> start() {
    CompletableFuture<Result<?, ?>> future = new CompletableFuture<>();
    advance(future, this::call);
    return future;
  }

  private void advance(CompletableFuture<Result<?, ?>> future, Supplier<@Nullable Object> first) {
    try {
      for (Supplier<@Nullable Object> next = first; !future.isDone(); next = this::call) {
        Object returned = next.get();
        if (returned instanceof CompletionStage<?> stage) {
          Handover handover = new Handover(future);
          if (!handover.isReadyAfterAwaiting(stage)) {
            return;
          }
          returned = handover.value;
        }
        Result<?, ?> outcome = accept(returned);
        if (outcome != null) {
          future.complete(outcome);
        }
      }
    } catch (Throwable thrown) {
      if (onThrow != null) {
        restoreInterrupt(thrown);
      }
      fail(future, thrown);
    }
  }

  private void fail(CompletableFuture<Result<?, ?>> future, Throwable failure) {
    try {
      if (onThrow != null && failure instanceof Exception exception) {
        future.complete(new Err<Object, @Nullable Object>(onThrow.apply(exception)));
      } else {
        // Wrapped, or a step's cancellation would look like that of the action.
        future.completeExceptionally(new CompletionException(failure));
      }
    } catch (Throwable fromOnThrow) {
      future.completeExceptionally(fromOnThrow);
    }
  }

  private @Nullable Object call() {
    return steps.get(position).call.apply(input, context);
  }

  /** Takes the current step's Result, and returns the action's if the run ends with it. */
  private @Nullable Result<?, ?> accept(@Nullable Object returned) {
    Step step = steps.get(position++);
    Result<?, ?> result =
        (Result<?, ?>)
            requireNonNull(
                returned,
                () -> "Step " + position + " of the action gave null instead of a Result");
    if (result.isErr() || position == steps.size()) {
      return result;
    }
    context = step.merge.apply(context, result.unwrap());
    return null;
  }

  /** Steps declare no checked exceptions, but other JVM languages throw them all the same. */
  private static void restoreInterrupt(Throwable thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Decides who goes on after an asynchronous step: the loop if the stage is already complete, else
   * the stage's callback. Whichever arrives second does.
   */
  private final class Handover {
    private final CompletableFuture<Result<?, ?>> future;
    private final AtomicBoolean oneArrived = new AtomicBoolean();
    private @Nullable Object value;

    Handover(CompletableFuture<Result<?, ?>> future) {
      this.future = future;
    }

    boolean isReadyAfterAwaiting(CompletionStage<?> stage) {
      stage.whenComplete(
          (result, failure) -> {
            if (failure != null) {
              fail(future, Stages.causeOf(failure));
              return;
            }
            value = result;
            if (oneArrived.getAndSet(true)) {
              advance(future, () -> result);
            }
          });
      return oneArrived.getAndSet(true);
    }
  }
}
