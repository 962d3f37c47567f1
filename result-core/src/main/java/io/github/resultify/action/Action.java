package io.github.resultify.action;

import io.github.resultify.Result;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A reusable function that returns a Result, built of steps and one final handler. Each step gets
 * the input and the <em>context</em>, which is a value that earlier steps have produced. If a step
 * returns an Ok, the next one runs. If it returns an Err, the rest is skipped and the action
 * returns that Err. An action is thread-safe if its steps are.
 *
 * <pre>{@code
 * Action<String, String, String> greet =
 *     Action.<String, String>builder()
 *         .check((name, none) -> Result.require(!name.isBlank(), () -> "no name"))
 *         .with((name, none) -> Result.ok(name.strip()))
 *         .handle((name, stripped) -> Result.ok("Hello " + stripped));
 *
 * Result<String, String> greeted = greet.apply(" Ada "); // Ok(Hello Ada)
 * Result<String, String> refused = greet.apply(""); // Err(no name)
 * }</pre>
 *
 * @param <I> the input
 * @param <O> the value of a successful run
 * @param <E> the error
 */
@FunctionalInterface
public interface Action<
        I extends @Nullable Object, O extends @Nullable Object, E extends @Nullable Object>
    extends Function<I, Result<O, E>> {

  /** Starts to build an action. The context is null until a step sets it. */
  static <I extends @Nullable Object, E extends @Nullable Object>
      Builder<I, @Nullable Void, E> builder() {
    return new Builder<I, @Nullable Void, E>(Pipeline.EMPTY);
  }

  /**
   * An action with an asynchronous step. It never blocks and never throws: a failure that {@code
   * onThrow} does not capture fails the future. Cancelling the future skips the remaining steps.
   *
   * <pre>{@code
   * Action.Async<String, Integer, String> measure =
   *     Action.<String, String>builder()
   *         .handleAsync(
   *             (text, none) -> CompletableFuture.supplyAsync(() -> Result.ok(text.length())));
   *
   * CompletableFuture<Result<Integer, String>> length = measure.apply("Ada"); // Ok(3)
   * }</pre>
   */
  @FunctionalInterface
  interface Async<
          I extends @Nullable Object, O extends @Nullable Object, E extends @Nullable Object>
      extends Function<I, CompletableFuture<Result<O, E>>> {}

  /**
   * The first steps of an action. A builder is immutable, so several actions can start with the
   * same steps.
   *
   * <pre>{@code
   * Action.Builder<String, Integer, String> parsed =
   *     Action.<String, String>builder()
   *         .onThrow(exception -> "not a number")
   *         .with((text, none) -> Result.ok(Integer.parseInt(text)));
   *
   * Action<String, Integer, String> twice = parsed.handle((text, n) -> Result.ok(2 * n));
   * Action<String, Integer, String> square = parsed.handle((text, n) -> Result.ok(n * n));
   * }</pre>
   *
   * @param <C> the context after these steps
   */
  final class Builder<
      I extends @Nullable Object, C extends @Nullable Object, E extends @Nullable Object> {

    private final Pipeline pipeline;

    private Builder(Pipeline pipeline) {
      this.pipeline = pipeline;
    }

    /**
     * Adds a step. After an Ok, the context stays as it is. An Err ends the action, which returns
     * that Err.
     */
    public Builder<I, C, E> check(
        BiFunction<? super I, ? super C, ? extends Result<?, ? extends E>> step) {
      return new Builder<>(pipeline.then(step, Pipeline.KEEP));
    }

    /**
     * Adds a step. The value of an Ok becomes the new context. An Err ends the action, which
     * returns that Err.
     */
    public <D extends @Nullable Object> Builder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends D, ? extends E>> step) {
      return new Builder<>(pipeline.then(step, Pipeline.REPLACE));
    }

    /**
     * Adds a step. The value of an Ok is merged with the old context into the new one. An Err ends
     * the action, which returns that Err.
     */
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

    /**
     * Builds the action with its handler, which runs if every step returned an Ok. The action
     * returns the Ok or Err of the handler.
     */
    public <O extends @Nullable Object> Action<I, O, E> handle(
        BiFunction<? super I, ? super C, ? extends Result<? extends O, ? extends E>> handler) {
      return pipeline.then(handler, Pipeline.REPLACE).<I, O, E>toAction();
    }

    /**
     * Adds an asynchronous step. After an Ok, the context stays as it is. An Err ends the action,
     * which returns that Err.
     */
    public AsyncBuilder<I, C, E> checkAsync(
        BiFunction<
                ? super I, ? super C, ? extends CompletionStage<? extends Result<?, ? extends E>>>
            step) {
      return async().checkAsync(step);
    }

    /**
     * Adds an asynchronous step. The value of an Ok becomes the new context. An Err ends the
     * action, which returns that Err.
     */
    public <D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends D, ? extends E>>>
            step) {
      return async().<D>withAsync(step);
    }

    /**
     * Adds an asynchronous step. The value of an Ok is merged with the old context into the new
     * one. An Err ends the action, which returns that Err.
     */
    public <V extends @Nullable Object, D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends V, ? extends E>>>
            step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return async().<V, D>withAsync(step, merge);
    }

    /**
     * Builds the action with an asynchronous handler, which runs if every step returned an Ok. The
     * action returns the Ok or Err of the handler.
     */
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
   *
   * <pre>{@code
   * Action.AsyncBuilder<String, Integer, String> measured =
   *     Action.<String, String>builder()
   *         .withAsync(
   *             (text, none) -> CompletableFuture.supplyAsync(() -> Result.ok(text.length())));
   *
   * Action.Async<String, String, String> describe =
   *     measured.handle((text, length) -> Result.ok(text + " has " + length + " letters"));
   * }</pre>
   */
  final class AsyncBuilder<
      I extends @Nullable Object, C extends @Nullable Object, E extends @Nullable Object> {

    private final Pipeline pipeline;

    private AsyncBuilder(Pipeline pipeline) {
      this.pipeline = pipeline;
    }

    /**
     * Adds a step. After an Ok, the context stays as it is. An Err ends the action, which returns
     * that Err.
     */
    public AsyncBuilder<I, C, E> check(
        BiFunction<? super I, ? super C, ? extends Result<?, ? extends E>> step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.KEEP));
    }

    /**
     * Adds a step. The value of an Ok becomes the new context. An Err ends the action, which
     * returns that Err.
     */
    public <D extends @Nullable Object> AsyncBuilder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends D, ? extends E>> step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.REPLACE));
    }

    /**
     * Adds a step. The value of an Ok is merged with the old context into the new one. An Err ends
     * the action, which returns that Err.
     */
    public <V extends @Nullable Object, D extends @Nullable Object> AsyncBuilder<I, D, E> with(
        BiFunction<? super I, ? super C, ? extends Result<? extends V, ? extends E>> step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return new AsyncBuilder<>(pipeline.then(step, merge));
    }

    /**
     * Turns an exception into an Err, as {@link Builder#onThrow} does. A stage that fails counts as
     * a step that throws.
     */
    public AsyncBuilder<I, C, E> onThrow(Function<? super Exception, ? extends E> toError) {
      return new AsyncBuilder<>(pipeline.capturing(toError));
    }

    /**
     * Builds the action with its handler, which runs if every step returned an Ok. The action
     * returns the Ok or Err of the handler.
     */
    public <O extends @Nullable Object> Async<I, O, E> handle(
        BiFunction<? super I, ? super C, ? extends Result<? extends O, ? extends E>> handler) {
      return pipeline.then(handler, Pipeline.REPLACE).<I, O, E>toAsyncAction();
    }

    /**
     * Adds an asynchronous step. After an Ok, the context stays as it is. An Err ends the action,
     * which returns that Err.
     */
    public AsyncBuilder<I, C, E> checkAsync(
        BiFunction<
                ? super I, ? super C, ? extends CompletionStage<? extends Result<?, ? extends E>>>
            step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.KEEP));
    }

    /**
     * Adds an asynchronous step. The value of an Ok becomes the new context. An Err ends the
     * action, which returns that Err.
     */
    public <D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends D, ? extends E>>>
            step) {
      return new AsyncBuilder<>(pipeline.then(step, Pipeline.REPLACE));
    }

    /**
     * Adds an asynchronous step. The value of an Ok is merged with the old context into the new
     * one. An Err ends the action, which returns that Err.
     */
    public <V extends @Nullable Object, D extends @Nullable Object> AsyncBuilder<I, D, E> withAsync(
        BiFunction<
                ? super I,
                ? super C,
                ? extends CompletionStage<? extends Result<? extends V, ? extends E>>>
            step,
        BiFunction<? super C, ? super V, ? extends D> merge) {
      return new AsyncBuilder<>(pipeline.then(step, merge));
    }

    /**
     * Builds the action with an asynchronous handler, which runs if every step returned an Ok. The
     * action returns the Ok or Err of the handler.
     */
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
