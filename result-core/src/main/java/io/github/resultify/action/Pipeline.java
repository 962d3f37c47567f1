package io.github.resultify.action;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps of a builder, without their types; the builders' signatures have checked those. */
@SuppressWarnings("unchecked")
final class Pipeline {

  static final Pipeline EMPTY = new Pipeline(null, null);
  static final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> KEEP =
      (context, value) -> context;
  static final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> REPLACE =
      (context, value) -> value;

  /** Linked backwards, so that adding a step copies nothing. */
  static final class Step {
    final @Nullable Step previous;
    final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> call;
    final BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> merge;

    Step(@Nullable Step previous, BiFunction<?, ?, ?> call, BiFunction<?, ?, ?> merge) {
      this.previous = previous;
      this.call =
          (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>)
              requireNonNull(call, "step");
      this.merge =
          (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>)
              requireNonNull(merge, "merge");
    }
  }

  private final @Nullable Step last;
  private final @Nullable Function<? super Exception, ?> onThrow;

  private Pipeline(@Nullable Step last, @Nullable Function<? super Exception, ?> onThrow) {
    this.last = last;
    this.onThrow = onThrow;
  }

  Pipeline then(BiFunction<?, ?, ?> call, BiFunction<?, ?, ?> merge) {
    return new Pipeline(new Step(last, call, merge), onThrow);
  }

  Pipeline capturing(Function<? super Exception, ?> toError) {
    return new Pipeline(last, requireNonNull(toError, "toError"));
  }

  <I extends @Nullable Object, O extends @Nullable Object, E extends @Nullable Object>
      Action<I, O, E> toAction() {
    List<Step> steps = steps();
    return input -> (Result<O, E>) new Run(steps, onThrow, input).toEnd();
  }

  <I extends @Nullable Object, O extends @Nullable Object, E extends @Nullable Object>
      Action.Async<I, O, E> toAsyncAction() {
    List<Step> steps = steps();
    return input -> (CompletableFuture<Result<O, E>>) new Run(steps, onThrow, input).start();
  }

  private List<Step> steps() {
    Deque<Step> steps = new ArrayDeque<>();
    for (Step step = last; step != null; step = step.previous) {
      steps.addFirst(step);
    }
    return List.copyOf(steps);
  }
}
