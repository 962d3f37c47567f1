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

/** What {@link ResultFunctions} cannot do in a Mono's chain. Cancellation is never an Err. */
public final class ReactorResults {

  private ReactorResults() {}

  /**
   * Returns the argument for {@link Mono#flatMap} that continues an Ok with a step, and passes an
   * Err on.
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

  /** Like {@link #from(Mono)}, with the exception translated to an error. */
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

  /** Returns a Mono of an Ok of the value, or of an Err if there is none. A failure stays one. */
  public static <T, E> Mono<Result<T, E>> from(
      Mono<? extends T> source, Supplier<? extends E> ifEmpty) {
    requireNonNull(ifEmpty, "ifEmpty");
    return source.singleOptional().map(value -> Result.<T, E>fromOptional(value, ifEmpty));
  }
}
