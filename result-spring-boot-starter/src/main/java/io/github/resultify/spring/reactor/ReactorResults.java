package io.github.resultify.spring.reactor;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.ResultFunctions;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/**
 * Creates a Mono of a Result, and continues it with steps that return a Mono. For other steps, give
 * {@link ResultFunctions} to {@link Mono#map}. Cancellation is never an Err.
 *
 * <pre>{@code
 * Mono<Result<Receipt, OrderError>> payFor(long id) {
 *   Mono<Result<Order, OrderError>> found =
 *       ReactorResults.from(repository.findById(id), () -> new OrderError.NotFound(id));
 *   return found.flatMap(ReactorResults.flatMap(order -> pay(order)));
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
public final class ReactorResults {

  private ReactorResults() {}

  /**
   * Returns a function for {@link Mono#flatMap}. For an Ok, it calls the step with the value and
   * gives the step's Result. An Err is passed on unchanged.
   */
  public static <T extends @Nullable Object, U extends @Nullable Object, E extends @Nullable Object>
      Function<Result<T, E>, Mono<Result<U, E>>> flatMap(
          Function<? super T, ? extends Mono<? extends Result<? extends U, ? extends E>>> step) {
    requireNonNull(step, "step");
    return result ->
        result instanceof Result.Err<T, E> err
            ? Mono.just(err.<U>propagate())
            : step.apply(result.unwrap()).map(next -> Result.<U, E>widen(next));
  }

  /**
   * Returns a Mono of an Ok of the value, which is null if there is none, or of an Err of the
   * {@link Exception} that the source fails with.
   */
  public static <T> Mono<Result<@Nullable T, Exception>> from(Mono<? extends T> source) {
    return ReactorResults.<T, Exception>from(source, exception -> exception);
  }

  /**
   * Returns a Mono of an Ok of the value, which is null if there is none, or of an Err of the error
   * that {@code toError} makes of the exception that the source fails with.
   */
  public static <T, E> Mono<Result<@Nullable T, E>> from(
      Mono<? extends T> source, Function<? super Exception, ? extends E> toError) {
    requireNonNull(toError, "toError");
    return source
        .<Result<@Nullable T, E>>map(value -> new Result.Ok<@Nullable T, E>(value))
        .defaultIfEmpty(new Result.Ok<@Nullable T, E>(null))
        .onErrorResume(
            failure ->
                Exceptions.unwrap(failure) instanceof Exception exception
                        && !(exception instanceof CancellationException)
                    ? Mono.just(new Result.Err<@Nullable T, E>(toError.apply(exception)))
                    : Mono.error(failure));
  }

  /**
   * Returns a Mono of an Ok of the value, or of an Err of the supplied error if the source is
   * empty. If the source fails, the returned Mono fails too.
   */
  public static <T, E> Mono<Result<T, E>> from(
      Mono<? extends T> source, Supplier<? extends E> ifEmpty) {
    requireNonNull(ifEmpty, "ifEmpty");
    return source.singleOptional().map(value -> Result.<T, E>fromOptional(value, ifEmpty));
  }
}
