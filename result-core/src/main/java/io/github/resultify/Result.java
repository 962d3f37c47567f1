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
 * The outcome of an operation that can fail: either an {@link Ok} with a value, or an {@link Err}
 * with an error. Return a Result where failure is expected, such as an invalid order, so that the
 * signature tells the caller what can go wrong. Keep exceptions for bugs and outages.
 *
 * <p>An error can be any object. Usually it is a record, and a sealed interface lists the cases:
 *
 * <pre>{@code
 * sealed interface OrderError {
 *   record BadQuantity(int quantity) implements OrderError {}
 *
 *   record OutOfStock(int available) implements OrderError {}
 * }
 *
 * Result<Integer, OrderError> checkQuantity(int quantity) {
 *   return quantity > 0
 *       ? Result.ok(quantity)
 *       : Result.err(new OrderError.BadQuantity(quantity));
 * }
 *
 * Result<Integer, OrderError> reserve(int quantity) {
 *   return quantity <= 5 ? Result.ok(quantity) : Result.err(new OrderError.OutOfStock(5));
 * }
 * }</pre>
 *
 * <p>Chain steps with {@link #map} and {@link #flatMap}. The first Err skips the remaining steps.
 * At the end, {@link #match} handles both outcomes:
 *
 * <pre>{@code
 * String answer =
 *     checkQuantity(8) // Ok(8)
 *         .flatMap(quantity -> reserve(quantity)) // Err(OutOfStock[available=5])
 *         .map(quantity -> quantity * 20) // skipped
 *         .match(price -> "That costs " + price, error -> "Sorry: " + error);
 * }</pre>
 *
 * <p>A Result is immutable, and serializable when its content is. The value or the error may be
 * null; no other argument may be null. An exception from a callback propagates, except from the
 * methods that exist to capture exceptions: {@code from}, {@code catching}, {@code run}, {@code
 * fromFuture} and {@code resultify}.
 *
 * @param <T> the type of the value
 * @param <E> the type of the error
 */
public sealed interface Result<T extends @Nullable Object, E extends @Nullable Object>
    extends Serializable {

  /**
   * A success, which holds a value. {@link Result#ok(Object)} creates one.
   *
   * <pre>{@code
   * Result<Integer, String> result = Result.ok(42);
   * if (result instanceof Result.Ok<Integer, String> ok) {
   *   values.add(ok.value()); // 42
   * }
   * }</pre>
   */
  record Ok<T extends @Nullable Object, E extends @Nullable Object>(T value)
      implements Result<T, E> {
    @Override
    public String toString() {
      return "Ok(" + value + ")";
    }
  }

  /**
   * An expected failure, which holds an error. {@link Result#err(Object)} creates one.
   *
   * <pre>{@code
   * Result<String, OrderError> confirm(Result<Integer, OrderError> reserved) {
   *   if (reserved instanceof Result.Err<Integer, OrderError> err) {
   *     return err.propagate();
   *   }
   *   return Result.ok("Reserved " + reserved.unwrap());
   * }
   * }</pre>
   */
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

  /**
   * Work that returns nothing and may throw a checked exception, for {@link Result#run}.
   *
   * <pre>{@code
   * Result.ThrowingRunnable delete = () -> Files.delete(missingFile);
   * Result<Void, Exception> deleted = Result.run(delete); // Err(NoSuchFileException)
   * }</pre>
   */
  @FunctionalInterface
  interface ThrowingRunnable {
    /** Does the work. */
    void run() throws Exception;
  }

  /**
   * A function that may throw a checked exception, for {@link Result#resultify}.
   *
   * <pre>{@code
   * Result.ThrowingFunction<String, URI> parse = URI::new;
   * Function<String, Result<URI, Exception>> safeParse = Result.resultify(parse);
   * Result<URI, Exception> uri = safeParse.apply("a b"); // Err(URISyntaxException)
   * }</pre>
   */
  @FunctionalInterface
  interface ThrowingFunction<A extends @Nullable Object, R extends @Nullable Object> {
    /** Computes the outcome for the argument. */
    R apply(A argument) throws Exception;
  }

  /**
   * A function of two arguments that may throw a checked exception, for {@link Result#resultify2}.
   *
   * <pre>{@code
   * Result.ThrowingBiFunction<String, Integer, Integer> parse = Integer::parseInt;
   * Result<Integer, Exception> number = Result.resultify2(parse).apply("ff", 16); // Ok(255)
   * }</pre>
   */
  @FunctionalInterface
  interface ThrowingBiFunction<
      A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> {
    /** Computes the outcome for the arguments. */
    R apply(A first, B second) throws Exception;
  }

  /**
   * A function of three arguments, with which {@code Result.zip} combines three values.
   *
   * <pre>{@code
   * Result.Function3<Integer, Integer, Integer, LocalDate> toDate = LocalDate::of;
   * Result<LocalDate, List<String>> date =
   *     Result.zip(Result.ok(2026), Result.ok(3), Result.ok(14), toDate); // Ok(2026-03-14)
   * }</pre>
   */
  @FunctionalInterface
  interface Function3<
      A extends @Nullable Object,
      B extends @Nullable Object,
      C extends @Nullable Object,
      R extends @Nullable Object> {
    /** Computes the outcome for the arguments. */
    R apply(A first, B second, C third);
  }

  /**
   * A function of four arguments, with which {@code Result.zip} combines four values.
   *
   * <pre>{@code
   * Result.Function4<Integer, Integer, Integer, Integer, LocalTime> toTime = LocalTime::of;
   * Result<LocalTime, List<String>> time =
   *     Result.zip(Result.ok(9), Result.err("no minute"), Result.ok(0), Result.ok(0), toTime);
   * // Err([no minute])
   * }</pre>
   */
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

  /**
   * Takes the values out of Results inside a block that is given to {@link Result#binding}. It
   * suits a step that needs the values of several earlier steps.
   *
   * <pre>{@code
   * Result<Integer, OrderError> total =
   *     Result.binding(
   *         scope -> {
   *           int books = scope.bind(reserve(2)); // An Ok gives its value.
   *           int pens = scope.bind(reserve(8)); // An Err ends the block, and is its outcome.
   *           return Result.ok(books + pens);
   *         });
   * }</pre>
   */
  sealed interface Scope<E extends @Nullable Object> permits Binding {
    /**
     * Returns the value of an Ok. An Err ends the block and becomes its outcome.
     *
     * @throws IllegalStateException after the block has ended, or on another thread
     */
    <V extends @Nullable Object> V bind(Result<? extends V, ? extends E> result);
  }

  /**
   * Collects the errors of any number of Results inside a block that is given to {@link
   * Result#accumulating}. Add all Results first, and then read their values.
   *
   * <pre>{@code
   * Result<Integer, List<OrderError>> total =
   *     Result.accumulating(
   *         checks -> {
   *           Supplier<Integer> books = checks.add(checkQuantity(0));
   *           Supplier<Integer> pens = checks.add(reserve(8));
   *           return books.get() + pens.get();
   *         }); // Err([BadQuantity[quantity=0], OutOfStock[available=5]])
   * }</pre>
   *
   * @since 0.4.0
   */
  sealed interface Checks<E extends @Nullable Object> permits Accumulation {
    /**
     * Notes the error of an Err, and returns a supplier of the Ok's value. Once any Err has been
     * added, every supplier ends the block instead of returning.
     *
     * @throws IllegalStateException after the block has ended, or on another thread; the supplier
     *     does the same
     */
    <V extends @Nullable Object> Supplier<V> add(Result<? extends V, ? extends E> result);
  }

  /**
   * The values of the Oks and the errors of the Errs among many Results, each in their order.
   *
   * <pre>{@code
   * List<Result<Integer, String>> rows = List.of(Result.ok(1), Result.err("empty"), Result.ok(3));
   * Result.Partition<Integer, String> partition = Result.partition(rows);
   * List<Integer> values = partition.values(); // [1, 3]
   * List<String> errors = partition.errors(); // [empty]
   * }</pre>
   */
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

  /** Returns an Ok that holds null, for a success that has no value. */
  static <E extends @Nullable Object> Result<@Nullable Void, E> ok() {
    return new Ok<@Nullable Void, E>(null);
  }

  /** Returns an Err of the error. */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> err(E error) {
    return new Err<>(error);
  }

  /** Returns an Err that holds null, for a failure that needs no explanation. */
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

  /** Returns the same Ok or Err, declared with supertypes of its value and its error. */
  @SuppressWarnings("unchecked") // A Result only hands its content out.
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> widen(
      Result<? extends T, ? extends E> result) {
    return (Result<T, E>) requireNonNull(result, "Expected a Result but got null");
  }

  /**
   * Returns the same Ok or Err, declared with a supertype of its error. Start a chain with it when
   * the later steps fail with other subtypes of that error type.
   *
   * @since 0.2.0
   */
  static <T extends @Nullable Object, E> Result<T, E> widenErr(
      Result<T, ? extends E> result, Class<E> errorType) {
    requireNonNull(errorType, "errorType");
    return Result.<T, E>widen(result);
  }

  /**
   * Returns an Ok that holds null if the condition holds, or else an Err of the supplied error.
   *
   * @since 0.2.0
   */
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

  /**
   * Returns an Ok of what the callable returns, or an Err of the error that {@code toError} makes
   * of the exception it throws. It captures what {@link #from(Callable)} does.
   */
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

  /**
   * Runs work that returns nothing. Returns an Ok that holds null, or an Err of the exception that
   * the work throws. It captures what {@link #from(Callable)} does.
   */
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

  /**
   * Returns a future of an Ok of the stage's value, or of an Err of the error that {@code toError}
   * makes of the stage's exception. It captures what {@link #fromFuture(CompletionStage)} does.
   */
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

  /**
   * Turns a throwing function into one that returns an Ok of its value, or an Err of its exception.
   * It captures what {@link #from(Callable)} does.
   */
  static <A extends @Nullable Object, T extends @Nullable Object>
      Function<A, Result<T, Exception>> resultify(
          ThrowingFunction<? super A, ? extends T> function) {
    requireNonNull(function, "function");
    return argument -> Result.<T>from(() -> function.apply(argument));
  }

  /**
   * Turns a throwing function of two arguments into one that returns an Ok of its value, or an Err
   * of its exception. It is no overload of {@link #resultify}, because that would make method
   * references ambiguous.
   */
  static <A extends @Nullable Object, B extends @Nullable Object, T extends @Nullable Object>
      BiFunction<A, B, Result<T, Exception>> resultify2(
          ThrowingBiFunction<? super A, ? super B, ? extends T> function) {
    requireNonNull(function, "function");
    return (first, second) -> Result.<T>from(() -> function.apply(first, second));
  }

  // Guard

  /**
   * Runs a block that stops at its first failure. In the block, {@link Scope#bind} returns the
   * value of an Ok; an Err ends the block and is returned. If no Err was bound, the Result of the
   * block is returned. {@link Scope} has an example.
   *
   * <p>The block is left by an {@link Error}, so {@code finally} runs and {@code catch (Exception
   * e)} does not. The Err is returned even if a broader catch swallows that Error.
   */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> binding(
      Function<? super Scope<E>, ? extends Result<? extends T, ? extends E>> block) {
    return new Binding<E>().<T>run(block);
  }

  /**
   * Runs a block as {@link #binding(Function)} does: a bound Ok gives its value, and the first
   * bound Err is returned. Use this form where Java cannot infer the error type, as at the start of
   * a chain.
   *
   * @since 0.2.0
   */
  static <T extends @Nullable Object, E> Result<T, E> binding(
      Class<E> errorType,
      Function<? super Scope<E>, ? extends Result<? extends T, ? extends E>> block) {
    requireNonNull(errorType, "errorType");
    return Result.<T, E>binding(block);
  }

  // Combine

  /**
   * If all Results are Oks, returns an Ok that lists their values. Otherwise returns the first Err,
   * and reads no further.
   */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<List<T>, E> all(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    return Combining.<T, E>all(results);
  }

  /**
   * Returns the first Ok, and reads no further. If there is no Ok, returns an Err that lists all
   * errors.
   */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, List<E>> any(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    return Combining.<T, E>any(results);
  }

  /** Returns the values of the Oks in one list, and the errors of the Errs in another. */
  static <T extends @Nullable Object, E extends @Nullable Object> Partition<T, E> partition(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    return Combining.<T, E>partition(results);
  }

  /**
   * If all Results are Oks, returns an Ok that lists their values. Otherwise returns an Err that
   * lists the error of every Err.
   */
  static <T extends @Nullable Object, E extends @Nullable Object>
      Result<List<T>, List<E>> accumulate(
          Iterable<? extends Result<? extends T, ? extends E>> results) {
    Partition<T, E> sides = Combining.<T, E>partition(results);
    return sides.errors().isEmpty() ? new Ok<>(sides.values()) : new Err<>(sides.errors());
  }

  /**
   * If both Results are Oks, returns an Ok of what the combiner makes of their values. Otherwise
   * returns an Err that lists the error of every Err, and does not call the combiner.
   */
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

  /**
   * If all three Results are Oks, returns an Ok of what the combiner makes of their values.
   * Otherwise returns an Err that lists the error of every Err, and does not call the combiner.
   */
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

  /**
   * If all four Results are Oks, returns an Ok of what the combiner makes of their values.
   * Otherwise returns an Err that lists the error of every Err, and does not call the combiner.
   */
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

  /**
   * Runs a block that reports all of its failures, however many Results it {@linkplain Checks#add
   * adds}. If all are Oks, returns an Ok of the block's value. Otherwise returns an Err that lists
   * the error of every Err in order, whether or not the block read their values. {@link Checks} has
   * an example.
   *
   * <p>The block is left as that of {@link #binding(Function)} is, so no {@code catch} in it can
   * turn the errors into an Ok.
   *
   * @since 0.4.0
   */
  static <T extends @Nullable Object, E extends @Nullable Object> Result<T, List<E>> accumulating(
      Function<? super Checks<E>, ? extends T> block) {
    return new Accumulation<E>().<T>run(block);
  }

  /**
   * Runs a block as {@link #accumulating(Function)} does, and returns an Ok of its value or an Err
   * of all errors. Use this form where Java cannot infer the error type, as at the start of a
   * chain.
   *
   * @since 0.4.0
   */
  static <T extends @Nullable Object, E> Result<T, List<E>> accumulating(
      Class<E> errorType, Function<? super Checks<E>, ? extends T> block) {
    requireNonNull(errorType, "errorType");
    return Result.<T, E>accumulating(block);
  }

  // Ask

  /** Returns true for an Ok, and false for an Err. */
  default boolean isOk() {
    return this instanceof Ok;
  }

  /** Returns true for an Err, and false for an Ok. */
  default boolean isErr() {
    return this instanceof Err;
  }

  /**
   * For an Ok, returns whether its value passes the test. For an Err, returns false. To turn a
   * value that fails a test into an Err, use {@link #ensure}.
   */
  default boolean filter(Predicate<? super T> predicate) {
    requireNonNull(predicate, "predicate");
    return this instanceof Ok<T, E> ok && predicate.test(ok.value());
  }

  // Transform

  /**
   * For an Ok, returns an Ok of what the mapper makes of the value. An Err is returned unchanged.
   * If the mapper itself returns a Result, use {@link #flatMap}.
   */
  default <U extends @Nullable Object> Result<U, E> map(Function<? super T, ? extends U> mapper) {
    requireNonNull(mapper, "mapper");
    return this instanceof Ok<T, E> ok
        ? new Ok<>(mapper.apply(ok.value()))
        : ((Err<T, E>) this).propagate();
  }

  /**
   * For an Err, returns an Err of what the mapper makes of the error. An Ok is returned unchanged.
   */
  default <F extends @Nullable Object> Result<T, F> mapErr(
      Function<? super E, ? extends F> mapper) {
    requireNonNull(mapper, "mapper");
    return this instanceof Err<T, E> err
        ? Origins.passOn(err, new Err<T, F>(mapper.apply(err.error())))
        : sameOk();
  }

  /**
   * Continues with a step that can fail. For an Ok, calls the step with the value and returns the
   * step's Result. An Err is returned unchanged.
   */
  default <U extends @Nullable Object> Result<U, E> flatMap(
      Function<? super T, ? extends Result<? extends U, ? extends E>> step) {
    requireNonNull(step, "step");
    return this instanceof Ok<T, E> ok
        ? Result.<U, E>widen(step.apply(ok.value()))
        : ((Err<T, E>) this).propagate();
  }

  /**
   * Runs a step that can fail, and keeps the value. For an Ok, calls the step with the value, and
   * returns this Ok if the step succeeds or the step's Err if it fails. An Err is returned
   * unchanged.
   *
   * @since 0.2.0
   */
  default Result<T, E> check(Function<? super T, ? extends Result<?, ? extends E>> step) {
    requireNonNull(step, "step");
    return this instanceof Ok<T, E> ok
            && Result.<@Nullable Object, E>widen(step.apply(ok.value())) instanceof Err<?, E> failed
        ? failed.<T>propagate()
        : this;
  }

  /**
   * Ends a chain with a step that returns nothing. For an Ok, calls the consumer with the value and
   * returns an Ok that holds null. An Err is returned unchanged.
   *
   * @since 0.2.0
   */
  default Result<@Nullable Void, E> consume(Consumer<? super T> consumer) {
    return inspect(consumer).<@Nullable Void>map(value -> null);
  }

  /**
   * For an Err, returns an Ok of the value that the function makes of the error. An Ok is returned
   * unchanged.
   */
  default Result<T, E> recover(Function<? super E, ? extends T> toValue) {
    requireNonNull(toValue, "toValue");
    return this instanceof Err<T, E> err ? new Ok<>(toValue.apply(err.error())) : this;
  }

  /**
   * For an Err whose error is an instance of the class, returns an Ok of the value that the
   * function makes of it. Any other Err, and an Ok, is returned unchanged. It does not look inside
   * an {@link ErrorWrapper}.
   *
   * @since 0.4.0
   */
  default <X extends @NonNull E> Result<T, E> recover(
      Class<X> errorCase, Function<? super X, ? extends T> toValue) {
    requireNonNull(toValue, "toValue");
    return orElse(errorCase, error -> new Ok<T, E>(toValue.apply(error)));
  }

  /**
   * Tries a fallback that can fail. For an Err, calls the fallback with the error and returns the
   * fallback's Result. An Ok is returned unchanged. For a plain fallback value, use {@link
   * #unwrapOr}.
   */
  default <F extends @Nullable Object> Result<T, F> orElse(
      Function<? super E, ? extends Result<? extends T, ? extends F>> fallback) {
    requireNonNull(fallback, "fallback");
    return this instanceof Err<T, E> err
        ? Result.<T, F>widen(fallback.apply(err.error()))
        : sameOk();
  }

  /**
   * For an Err whose error is an instance of the class, calls the fallback with it and returns the
   * fallback's Result. Any other Err, and an Ok, is returned unchanged. It does not look inside an
   * {@link ErrorWrapper}.
   *
   * @since 0.4.0
   */
  default <X extends @NonNull E> Result<T, E> orElse(
      Class<X> errorCase,
      Function<? super X, ? extends Result<? extends T, ? extends E>> fallback) {
    requireNonNull(errorCase, "errorCase");
    requireNonNull(fallback, "fallback");
    return this instanceof Err<T, E> err && errorCase.isInstance(err.error())
        ? Result.<T, E>widen(fallback.apply(errorCase.cast(err.error())))
        : this;
  }

  /**
   * For an Ok whose value fails the test, returns an Err of the error that {@code toError} makes of
   * the value. An Ok whose value passes is returned unchanged, and so is an Err.
   */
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

  /**
   * For an Ok, calls the consumer with the value, for instance to log it. For an Err, does nothing.
   * Returns this Result in both cases.
   */
  default Result<T, E> inspect(Consumer<? super T> consumer) {
    requireNonNull(consumer, "consumer");
    if (this instanceof Ok<T, E> ok) {
      consumer.accept(ok.value());
    }
    return this;
  }

  /**
   * For an Err, calls the consumer with the error, for instance to log it. For an Ok, does nothing.
   * Returns this Result in both cases.
   */
  default Result<T, E> inspectErr(Consumer<? super E> consumer) {
    requireNonNull(consumer, "consumer");
    if (this instanceof Err<T, E> err) {
      consumer.accept(err.error());
    }
    return this;
  }

  // Leave

  /**
   * Handles both outcomes. For an Ok, returns what {@code onOk} makes of the value. For an Err,
   * returns what {@code onErr} makes of the error.
   */
  default <R extends @Nullable Object> R match(
      Function<? super T, ? extends R> onOk, Function<? super E, ? extends R> onErr) {
    requireNonNull(onOk, "onOk");
    requireNonNull(onErr, "onErr");
    return this instanceof Ok<T, E> ok
        ? onOk.apply(ok.value())
        : onErr.apply(((Err<T, E>) this).error());
  }

  /** For an Ok, returns the value. For an Err, returns the fallback. */
  default T unwrapOr(T fallback) {
    return this instanceof Ok<T, E> ok ? ok.value() : fallback;
  }

  /** For an Ok, returns the value. For an Err, returns what the function makes of the error. */
  default T unwrapOrElse(Function<? super E, ? extends T> toValue) {
    return this.<T>match(value -> value, requireNonNull(toValue, "toValue"));
  }

  /**
   * For an Ok, returns the value. For an Err, throws an {@link ErrException} that holds the error.
   * Use it in a method that cannot return a Result.
   *
   * @since 0.2.0
   */
  default T orThrow() {
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw Origins.passOn(this, new ErrException(((Err<T, E>) this).error()));
  }

  /**
   * For an Ok, returns the value. For an Err, throws the exception that the function makes of the
   * error.
   */
  default <X extends Throwable> T unwrapOrThrow(Function<? super E, ? extends X> toException)
      throws X {
    requireNonNull(toException, "toException");
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw toException.apply(((Err<T, E>) this).error());
  }

  /**
   * For an Ok, returns an Optional of the value, which is empty if the value is null. For an Err,
   * returns an empty Optional.
   */
  default Optional<@NonNull T> toOptional() {
    return this instanceof Ok<T, E> ok ? Optional.ofNullable(ok.value()) : Optional.empty();
  }

  /**
   * For an Ok, returns a stream of the one value, even if that is null. For an Err, returns an
   * empty stream.
   */
  default Stream<T> stream() {
    return this instanceof Ok<T, E> ok ? Stream.of(ok.value()) : Stream.empty();
  }

  /**
   * For an Ok, returns the value. For an Err, throws an {@link UnwrapException}. Use it only where
   * an Err would be a bug, as after {@link #isOk}; to pass an expected failure on, use {@link
   * #orThrow}.
   */
  default T unwrap() {
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw new UnwrapException("Called unwrap() on " + this, this);
  }

  /** For an Err, returns the error. For an Ok, throws an {@link UnwrapException}. */
  default E unwrapErr() {
    if (this instanceof Err<T, E> err) {
      return err.error();
    }
    throw new UnwrapException("Called unwrapErr() on " + this, this);
  }

  /**
   * For an Ok, returns the value. For an Err, throws an {@link UnwrapException} with the message.
   */
  default T expect(String message) {
    requireNonNull(message, "message");
    if (this instanceof Ok<T, E> ok) {
      return ok.value();
    }
    throw new UnwrapException(message, this);
  }

  /**
   * For an Err, returns the error. For an Ok, throws an {@link UnwrapException} with the message.
   */
  default E expectErr(String message) {
    requireNonNull(message, "message");
    if (this instanceof Err<T, E> err) {
      return err.error();
    }
    throw new UnwrapException(message, this);
  }
}
