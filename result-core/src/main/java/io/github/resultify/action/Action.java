package io.github.resultify.action;

import io.github.resultify.Result;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A reusable pipeline: middleware steps, then one handler. Each step sees the input and the context
 * so far, and can end the run with an Err. An action is thread-safe if its steps are.
 *
 * @param <I> the input
 * @param <O> the value of a successful run
 * @param <E> the error
 */
@FunctionalInterface
public interface Action<
        I extends @Nullable Object, O extends @Nullable Object, E extends @Nullable Object>
    extends Function<I, Result<O, E>> {

  /** Starts a pipeline whose context is null. */
  static <I extends @Nullable Object, E extends @Nullable Object>
      Builder<I, @Nullable Void, E> builder() {
    return new Builder<I, @Nullable Void, E>(Pipeline.EMPTY);
  }

  /**
   * An action with an asynchronous step. It never blocks and never throws: a failure that {@code
   * onThrow} does not capture fails the future. Cancelling the future skips the remaining steps.
   */
  @FunctionalInterface
  interface Async<
          I extends @Nullable Object, O extends @Nullable Object, E extends @Nullable Object>
      extends Function<I, CompletableFuture<Result<O, E>>> {}

  /**
   * The steps so far. It is immutable, so several actions can share it as their prefix.
   *
   * @param <C> the context after these steps
   */
  final class Builder<
      I extends @Nullable Object, C extends @Nullable Object, E extends @Nullable Object> {

    private final Pipeline pipeline;

    private Builder(Pipeline pipeline) {
      this.pipeline = pipeline;
    }

    /** Adds a step that leaves the context as it is. */
    public Builder<I, C, E> check(
        BiFunction<? super I, ? super C, ? extends Result<?, ? extends E>> step) {
      return new Builder<>(pipeline.then(step, Pipeline.KEEP));
    }

    /** Adds a step whose value is the new context. */
    public <D extends @Nullable Object> Builder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends D, ? extends E>> step) {
      return new Builder<>(pipeline.then(step, Pipeline.REPLACE));
    }

    /** Adds a step whose value is merged with the old context into the new one. */
    public <V extends @Nullable Object, D extends @Nullable Object> Builder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends V, ? extends E>> step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return new Builder<>(pipeline.then(step, merge));
    }

    /**
     * Turns an {@link Exception} from any step or the handler, before or after this call, into an
     * Err. A later call replaces an earlier one. Without it, exceptions propagate.
     */
    public Builder<I, C, E> onThrow(Function<? super Exception, ? extends E> toError) {
      return new Builder<>(pipeline.capturing(toError));
    }

    /** Ends the pipeline with the step whose Result is the action's. */
    public <O extends @Nullable Object> Action<I, O, E> handle(
        BiFunction<? super I, ? super C, ? extends Result<? extends O, ? extends E>> handler) {
      return pipeline.then(handler, Pipeline.REPLACE).<I, O, E>toAction();
    }

    /** Like {@link #check}, for an asynchronous step. */
    public AsyncBuilder<I, C, E> checkAsync(
        BiFunction<
                ? super I, ? super C, ? extends CompletionStage<? extends Result<?, ? extends E>>>
            step) {
      return async().checkAsync(step);
    }

    /** Like {@link #with(BiFunction)}, for an asynchronous step. */
    public <D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends D, ? extends E>>>
            step) {
      return async().<D>withAsync(step);
    }

    /** Like {@link #with(BiFunction, BiFunction)}, for an asynchronous step. */
    public <V extends @Nullable Object, D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends V, ? extends E>>>
            step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return async().<V, D>withAsync(step, merge);
    }

    /** Like {@link #handle}, for an asynchronous handler. */
    public <O extends @Nullable Object> Async<I, O, E> handleAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends O, ? extends E>>>
            handler) {
      return async().<O>handleAsync(handler);
    }

    private AsyncBuilder<I, C, E> async() {
      return new AsyncBuilder<>(pipeline);
    }
  }

  /**
   * A {@link Builder} that has an asynchronous step. The steps after such a step run on the thread
   * that completes it.
   */
  final class AsyncBuilder<
      I extends @Nullable Object, C extends @Nullable Object, E extends @Nullable Object> {

    private final Pipeline pipeline;

    private AsyncBuilder(Pipeline pipeline) {
      this.pipeline = pipeline;
    }

    /** See {@link Builder#check}. */
    public AsyncBuilder<I, C, E> check(
        BiFunction<? super I, ? super C, ? extends Result<?, ? extends E>> step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.KEEP));
    }

    /** See {@link Builder#with(BiFunction)}. */
    public <D extends @Nullable Object> AsyncBuilder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends D, ? extends E>> step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.REPLACE));
    }

    /** See {@link Builder#with(BiFunction, BiFunction)}. */
    public <V extends @Nullable Object, D extends @Nullable Object> AsyncBuilder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends V, ? extends E>> step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return new AsyncBuilder<>(pipeline.then(step, merge));
    }

    /** See {@link Builder#onThrow}; a failed stage counts as a throw. */
    public AsyncBuilder<I, C, E> onThrow(Function<? super Exception, ? extends E> toError) {
      return new AsyncBuilder<>(pipeline.capturing(toError));
    }

    /** See {@link Builder#handle}. */
    public <O extends @Nullable Object> Async<I, O, E> handle(
        BiFunction<? super I, ? super C, ? extends Result<? extends O, ? extends E>> handler) {
      return pipeline.then(handler, Pipeline.REPLACE).<I, O, E>toAsyncAction();
    }

    /** See {@link Builder#checkAsync}. */
    public AsyncBuilder<I, C, E> checkAsync(
        BiFunction<
                ? super I, ? super C, ? extends CompletionStage<? extends Result<?, ? extends E>>>
            step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.KEEP));
    }

    /** See {@link Builder#withAsync(BiFunction)}. */
    public <D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends D, ? extends E>>>
            step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.REPLACE));
    }

    /** See {@link Builder#withAsync(BiFunction, BiFunction)}. */
    public <V extends @Nullable Object, D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends V, ? extends E>>>
            step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return new AsyncBuilder<>(pipeline.then(step, merge));
    }

    /** See {@link Builder#handleAsync}. */
    public <O extends @Nullable Object> Async<I, O, E> handleAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends O, ? extends E>>>
            handler) {
      return pipeline.then(handler, Pipeline.REPLACE).<I, O, E>toAsyncAction();
    }
  }
}
