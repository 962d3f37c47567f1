package io.github.resultify;

import static java.util.Objects.requireNonNull;

import io.github.resultify.internal.Origins;
import io.github.resultify.internal.Stages;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Either a value ({@link Ok}) or an expected failure ({@link Err}).
 *
 * <p>A Result is immutable, and serializable when its content is. Either side may hold null; no
 * other argument may be null. Exceptions from callbacks propagate, except from the methods that
 * exist to capture them: {@code from}, {@code catching}, {@code run}, {@code fromFuture} and {@code
 * resultify}.
 *
 * @param <T> the type of the value
 * @param <E> the type of the error
 */
public sealed interface Result<T extends @Nullable Object, E extends @Nullable Object>
    extends Serializable {

  /** A success. */
  record Ok<T extends @Nullable Object, E extends @Nullable Object>(T value)
      implements Result<T, E> {
    @Override
    public String toString() {
      return "Ok(" + value + ")";
    }
  }

  /** An expected failure. */
  record Err<T extends @Nullable Object, E extends @Nullable Object>(E error)
      implements Result<T, E> {

    /** Creates an Err of the error. */
    public Err(E error) {
      this.error = error;
      Origins.record(this);
    }

    /** Returns this same Err with another success type, to pass it on to the caller. */
    @SuppressWarnings("unchecked") // An Err holds no T.
    public <U extends @Nullable Object> Result<U, E> propagate() {
      return (Result<U, E>) this;
    }

    @Override
    public String toString() {
      return "Err(" + error + ")";
    }
  }

  /** Work that returns nothing and may throw. */
  @FunctionalInterface
  interface ThrowingRunnable {
    /** Does the work. */
    void run() throws Exception;
  }

  /** A function that may throw. */
  @FunctionalInterface
  interface ThrowingFunction<A extends @Nullable Object, R extends @Nullable Object> {
    /** Computes the outcome for the argument. */
    R apply(A argument) throws Exception;
  }

  /** A function of two arguments that may throw. */
  @FunctionalInterface
  interface ThrowingBiFunction<
      A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> {
    /** Computes the outcome for the arguments. */
    R apply(A first, B second) throws Exception;
  }

  /** A function of three arguments. */
  @FunctionalInterface
  interface Function3<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      R extends @Nullable Object> {
    /** Computes the outcome for the arguments. */
    R apply(A first, B second, C third);
  }

  /** A function of four arguments. */
  @FunctionalInterface
  interface Function4<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      D extends @Nullable Object,
      R extends @Nullable Object> {
    /** Computes the outcome for the arguments. */
    R apply(A first, B second, C third, D fourth);
  }

  /** What a block given to {@link #binding} takes values out of Results with. */
  sealed interface Scope<E extends @Nullable Object> permits Binding {
    /**
     * Returns the value of an Ok. An Err ends the block and becomes its outcome.
     *
     * @throws IllegalStateException after the block has ended, or on another thread
     */
    <V extends @Nullable Object> V bind(Result<? extends V, ? extends E> result);
  }

  /** The values and the errors of many Results, each in their order. */
  record Partition<T extends @Nullable Object, E extends @Nullable Object>(
      List<T> values, List<E> errors) implements Serializable {
    /** Takes unmodifiable copies, which may hold nulls. */
    public Partition {
      values = Collections.unmodifiableList(new ArrayList<>(values));
      errors = Collections.unmodifiableList(new ArrayList<>(errors));
    }
  }

  // Create

  /** Returns an Ok of the value. */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> ok(T value) {
    return new Ok<>(value);
  }

  /** Returns an Ok that holds null. */
  static <E extends @Nullable Object> Result<@Nullable Void, E> ok() {
    return new Ok<@Nullable Void, E>(null);
  }

  /** Returns an Err of the error. */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> err(E error) {
    return new Err<>(error);
  }

  /** Returns an Err that holds null. */
  static <T extends @Nullable Object> Result<T, @Nullable Void> err() {
    return new Err<T, @Nullable Void>(null);
  }

  /** Returns an Ok of the optional's value, or an Err of the supplied error if it is empty. */
  static <T, E extends @Nullable Object> Result<T, E> fromOptional(
      Optional<? extends T> optional, Supplier<? extends E> errorSupplier) {
    return fromNullable(optional.orElse(null), errorSupplier);
  }

  /** Returns an Ok of the value, or an Err of the supplied error if it is null. */
  static <T, E extends @Nullable Object> Result<T, E> fromNullable(
      @Nullable T value, Supplier<? extends E> errorSupplier) {
    requireNonNull(errorSupplier, "errorSupplier");
    return value != null ? new Ok<>(value) : new Err<>(errorSupplier.get());
  }

  /** Returns the same Result with wider types. */
  @SuppressWarnings("unchecked") // A Result only hands its content out.
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> widen(
      Result<? extends T, ? extends E> result) {
    return (Result<T, E>) requireNonNull(result, "Expected a Result but got null");
  }

  /**
   * Returns the same Result with a wider error type, which lets a chain take steps of other cases.
   */
  static <T extends @Nullable Object, E> Result<T, E> widenErr(
      Result<T, ? extends E> result, Class<E> errorType) {
    requireNonNull(errorType, "errorType");
    return Result.<T, E>widen(result);
  }

  /** Returns an Ok that holds null if the condition holds, or else an Err of the supplied error. */
  static <E extends @Nullable Object> Result<@Nullable Void, E> require(
      boolean condition, Supplier<? extends E> errorSupplier) {
    requireNonNull(errorSupplier, "errorSupplier");
    return condition
        ? new Ok<@Nullable Void, E>(null)
        : new Err<@Nullable Void, E>(errorSupplier.get());
  }

  // Capture

  /**
   * Returns an Ok of what the callable returns, or an Err of the {@link Exception} it throws. An
   * {@link Error} propagates. After an {@link InterruptedException} the interrupt flag is set
   * again.
   */
  static <T extends @Nullable Object> Result<T, Exception> from(Callable<? extends T> callable) {
    requireNonNull(callable, "callable");
    try {
      return new Ok<>(callable.call());
    } catch (InterruptedException ex) {
      Thread.currentThread().interrupt();
      return new Err<>(ex);
    } catch (Exception ex) {
      return new Err<>(ex);
    }
  }

  /** Like {@link #from(Callable)}, with the exception translated to an error. */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> from(
      Callable<? extends T> callable, Function<? super Exception, ? extends E> toError) {
    requireNonNull(toError, "toError");
    return Result.<T>from(callable).mapErr(toError);
  }

  /**
   * Returns an Ok of what the call returns, or an Err made from an exception of one type, checked
   * or not. Any other exception propagates unchanged, even a checked one that the caller does not
   * declare.
   *
   * @since 0.3.0
   */
  static <T extends @Nullable Object, E extends @Nullable Object, X extends Exception>
      Result<T, E> catching(
          Class<X> type, Callable<? extends T> call, Function<? super X, ? extends E> toError) {
    return Catching.<T, E, X>call(type, call, toError);
  }

  /** Like {@link #from(Callable)}, for work that returns nothing. */
  static Result<@Nullable Void, Exception> run(ThrowingRunnable action) {
    requireNonNull(action, "action");
    return Result.<@Nullable Void>from(
        () -> {
          action.run();
          return null;
        });
  }

  /**
   * Returns a future of an Ok of the stage's value, or of an Err of the {@link Exception} it fails
   * with, taken out of any {@link CompletionException}. An {@link Error} fails the future.
   */
  static <T extends @Nullable Object> CompletableFuture<Result<T, Exception>> fromFuture(
      CompletionStage<? extends T> stage) {
    return Result.<T, Exception>fromFuture(stage, exception -> exception);
  }

  /** Like {@link #fromFuture(CompletionStage)}, with the exception translated to an error. */
  static <T extends @Nullable Object, E extends @Nullable Object>
      CompletableFuture<Result<T, E>> fromFuture(
          CompletionStage<? extends T> stage, Function<? super Exception, ? extends E> toError) {
    requireNonNull(toError, "toError");
    return stage
        .<Result<T, E>>handle(
            (value, failure) -> {
              if (failure == null) {
                return new Ok<>(value);
              }
              if (Stages.causeOf(failure) instanceof Exception exception) {
                return new Err<>(toError.apply(exception));
              }
              throw new CompletionException(Stages.causeOf(failure));
            })
        .toCompletableFuture();
  }

  /** Turns a throwing function into one that captures as {@link #from(Callable)} does. */
  static <A extends @Nullable Object, T extends @Nullable Object>
      Function<A, Result<T, Exception>> resultify(
          ThrowingFunction<? super A, ? extends T> function) {
    requireNonNull(function, "function");
    return argument -> Result.<T>from(() -> function.apply(argument));
  }

  /**
   * Like {@link #resultify}, for two arguments. An overload would make method references ambiguous.
   */
  static <A extends @Nullable Object, B extends @Nullable Object, T extends @Nullable Object>
      BiFunction<A, B, Result<T, Exception>> resultify2(
          ThrowingBiFunction<? super A, ? super B, ? extends T> function) {
    requireNonNull(function, "function");
    return (first, second) -> Result.<T>from(() -> function.apply(first, second));
  }

  // Guard

  /**
   * Runs a block that can return early, as with Rust's {@code ?}: the first Err given to {@link
   * Scope#bind} is the outcome. The block is left by an {@link Error}, so {@code finally} runs and
   * {@code catch (Exception e)} does not; the Err wins even if a broader catch swallows that.
   */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> binding(
      Function<? super Scope<E>, ? extends Result<? extends T, ? extends E>> block) {
    return new Binding<E>().<T>run(block);
  }

  /** Like {@link #binding(Function)}, with the error type named, where Java cannot infer it. */
  static <T extends @Nullable Object, E> Result<T, E> binding(
      Class<E> errorType,
      Function<? super Scope<E>, ? extends Result<? extends T, ? extends E>> block) {
    requireNonNull(errorType, "errorType");
    return Result.<T, E>binding(block);
  }

  // Combine

  /** Returns an Ok of all values, or the first Err, after which it reads no further. */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<List<T>, E> all(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    return Combining.<T, E>all(results);
  }

  /** Returns the first Ok, after which it reads no further, or an Err of all errors. */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, List<E>> any(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    return Combining.<T, E>any(results);
  }

  /** Returns the values and the errors apart. */
  static <T extends @Nullable Object, E extends @Nullable Object> Partition<T, E> partition(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    return Combining.<T, E>partition(results);
  }

  /** Returns an Ok of all values, or an Err of all errors if there is any. */
  static <T extends @Nullable Object, E extends @Nullable Object>
      Result<List<T>, List<E>> accumulate(
          Iterable<? extends Result<? extends T, ? extends E>> results) {
    Partition<T, E> sides = Combining.<T, E>partition(results);
    return sides.errors().isEmpty() ? new Ok<>(sides.values()) : new Err<>(sides.errors());
  }

  /** Returns an Ok of the combined values, or an Err of all errors if there is any. */
  static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          R extends @Nullable Object,
          E extends @Nullable Object>
      Result<R, List<E>> zip(
          Result<? extends A, ? extends E> a,
          Result<? extends B, ? extends E> b,
          BiFunction<? super A, ? super B, ? extends R> combiner) {
    requireNonNull(combiner, "combiner");
    return Result.<@Nullable Object, E>accumulate(List.of(a, b))
        .<R>map(values -> combiner.apply(a.unwrap(), b.unwrap()));
  }

  /** Like {@link #zip(Result, Result, BiFunction)}, for three Results. */
  static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          R extends @Nullable Object,
          E extends @Nullable Object>
      Result<R, List<E>> zip(
          Result<? extends A, ? extends E> a,
          Result<? extends B, ? extends E> b,
          Result<? extends C, ? extends E> c,
          Function3<? super A, ? super B, ? super C, ? extends R> combiner) {
    requireNonNull(combiner, "combiner");
    return Result.<@Nullable Object, E>accumulate(List.of(a, b, c))
        .<R>map(values -> combiner.apply(a.unwrap(), b.unwrap(), c.unwrap()));
  }

  /** Like {@link #zip(Result, Result, BiFunction)}, for four Results. */
  static <
          A extends @Nullable Object,
          B extends @Nullable Object,
          C extends @Nullable Object,
          D extends @Nullable Object,
          R extends @Nullable Object,
          E extends @Nullable Object>
      Result<R, List<E>> zip(
          Result<? extends A, ? extends E> a,
          Result<? extends B, ? extends E> b,
          Result<? extends C, ? extends E> c,
          Result<? extends D, ? extends E> d,
          Function4<? super A, ? super B, ? super C, ? super D, ? extends R> combiner) {
    requireNonNull(combiner, "combiner");
    return Result.<@Nullable Object, E>accumulate(List.of(a, b, c, d))
        .<R>map(values -> combiner.apply(a.unwrap(), b.unwrap(), c.unwrap(), d.unwrap()));
  }

  // Ask

  /** Returns whether this is an Ok. */
  default boolean isOk() {
    return this instanceof Ok;
  }

  /** Returns whether this is an Err. */
  default boolean isErr() {
    return this instanceof Err;
  }

  /** Returns whether this is an Ok whose value passes the test. See also {@link #ensure}. */
  default boolean filter(Predicate<? super T> predicate) {
    requireNonNull(predicate, "predicate");
    return this instanceof Ok<T, E> ok && predicate.test(ok.value());
  }

  // Transform

  /** Transforms the value of an Ok; an Err passes unchanged. */
  default <U extends @Nullable Object> Result<U, E> map(Function<? super T, ? extends U> mapper) {
    requireNonNull(mapper, "mapper");
    return this instanceof Ok<T, E> ok
        ? new Ok<>(mapper.apply(ok.value()))
        : ((Err<T, E>) this).propagate();
  }

  /** Transforms the error of an Err; an Ok passes unchanged. */
  default <F extends @Nullable Object> Result<T, F> mapErr(
      Function<? super E, ? extends F> mapper) {
    requireNonNull(mapper, "mapper");
    return this instanceof Err<T, E> err
        ? Origins.passOn(err, new Err<T, F>(mapper.apply(err.error())))
        : sameOk();
  }

  /** Continues an Ok with a step that can fail; an Err passes unchanged. */
  default <U extends @Nullable Object> Result<U, E> flatMap(
      Function<? super T, ? extends Result<? extends U, ? extends E>> step) {
    requireNonNull(step, "step");
    return this instanceof Ok<T, E> ok
        ? Result.<U, E>widen(step.apply(ok.value()))
        : ((Err<T, E>) this).propagate();
  }

  /**
   * Runs a step that can fail on an Ok, and keeps the value if it does not; an Err passes
   * unchanged.
   */
  default Result<T, E> check(Function<? super T, ? extends Result<?, ? extends E>> step) {
    requireNonNull(step, "step");
    return this instanceof Ok<T, E> ok
            && Result.<@Nullable Object, E>widen(step.apply(ok.value())) instanceof Err<?, E> failed
        ? failed.<T>propagate()
        : this;
  }

  /** Ends an Ok with a step that returns nothing; an Err passes unchanged. */
  default Result<@Nullable Void, E> consume(Consumer<? super T> consumer) {
    return inspect(consumer).<@Nullable Void>map(value -> null);
  }

  /** Turns an Err into an Ok of a value made from the error; an Ok passes unchanged. */
  default Result<T, E> recover(Function<? super E, ? extends T> toValue) {
    requireNonNull(toValue, "toValue");
    return this instanceof Err<T, E> err ? new Ok<>(toValue.apply(err.error())) : this;
  }

  /** Continues an Err with a fallback that can fail; an Ok passes unchanged. */
  default <F extends @Nullable Object> Result<T, F> orElse(
      Function<? super E, ? extends Result<? extends T, ? extends F>> fallback) {
    requireNonNull(fallback, "fallback");
    return this instanceof Err<T, E> err
        ? Result.<T, F>widen(fallback.apply(err.error()))
        : sameOk();
  }

  /** Turns an Ok whose value fails the test into an Err; anything else passes unchanged. */
  default Result<T, E> ensure(
      Predicate<? super T> predicate, Function<? super T, ? extends E> toError) {
    requireNonNull(predicate, "predicate");
    requireNonNull(toError, "toError");
    return this instanceof Ok<T, E> ok && !predicate.test(ok.value())
        ? new Err<>(toError.apply(ok.value()))
        : this;
  }

  @SuppressWarnings("unchecked") // An Ok holds no E.
  private <F extends @Nullable Object> Result<T, F> sameOk() {
    return (Result<T, F>) this;
  }

  // Observe

  /** Shows the value of an Ok to the consumer, and returns this. */
  default Result<T, E> inspect(Consumer<? super T> consumer) {
    requireNonNull(consumer, "consumer");
    if (this instanceof Ok<T, E> ok) {
      consumer.accept(ok.value());
    }
    return this;
  }

  /** Shows the error of an Err to the consumer, and returns this. */
  default Result<T, E> inspectErr(Consumer<? super E> consumer) {
    requireNonNull(consumer, "consumer");
    if (this instanceof Err<T, E> err) {
      consumer.accept(err.error());
    }
    return this;
  }

  // Leave

  /** Returns what the function for this side makes of its content. */
  default <R extends @Nullable Object> R match(
      Function<? super T, ? extends R> onOk, Function<? super E, ? extends R> onErr) {
    requireNonNull(onOk, "onOk");
    requireNonNull(onErr, "onErr");
    return this instanceof Ok<T, E> ok
        ? onOk.apply(ok.value())
        : onErr.apply(((Err<T, E>) this).error());
  }

  /** Returns the value of an Ok, or the fallback. */
  default T unwrapOr(T fallback) {
    return this instanceof Ok<T, E> ok ? ok.value() : fallback;
  }

  /** Returns the value of an Ok, or one made from the error. */
  default T unwrapOrElse(Function<? super E, ? extends T> toValue) {
    return this.<T>match(value -> value, requireNonNull(toValue, "toValue"));
  }

  /** Returns the value of an Ok; an Err goes on as an {@link ErrException}. */
  default T orThrow() {
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw Origins.passOn(this, new ErrException(((Err<T, E>) this).error()));
  }

  /** Returns the value of an Ok, or throws the exception made from the error. */
  default <X extends Throwable> T unwrapOrThrow(Function<? super E, ? extends X> toException)
      throws X {
    requireNonNull(toException, "toException");
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw toException.apply(((Err<T, E>) this).error());
  }

  /** Returns the value of an Ok; empty for an Err, and for an Ok that holds null. */
  default Optional<@NonNull T> toOptional() {
    return this instanceof Ok<T, E> ok ? Optional.ofNullable(ok.value()) : Optional.empty();
  }

  /** Returns a stream of the value of an Ok, even if that is null; empty for an Err. */
  default Stream<T> stream() {
    return this instanceof Ok<T, E> ok ? Stream.of(ok.value()) : Stream.empty();
  }

  /** Returns the value of an Ok; on an Err, throws {@link UnwrapException}. */
  default T unwrap() {
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw new UnwrapException("Called unwrap() on " + this, this);
  }

  /** Returns the error of an Err; on an Ok, throws {@link UnwrapException}. */
  default E unwrapErr() {
    if (this instanceof Err<T, E> err) {
      return err.error();
    }
    throw new UnwrapException("Called unwrapErr() on " + this, this);
  }

  /** Like {@link #unwrap()}, with the exception's message given. */
  default T expect(String message) {
    requireNonNull(message, "message");
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw new UnwrapException(message, this);
  }

  /** Like {@link #unwrapErr()}, with the exception's message given. */
  default E expectErr(String message) {
    requireNonNull(message, "message");
    if (this instanceof Err<T, E> err) {
      return err.error();
    }
    throw new UnwrapException(message, this);
  }
}
