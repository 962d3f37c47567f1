package io.github.resultify.spring.internal.shape;

import static java.util.Objects.requireNonNull;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import reactor.core.Exceptions;
import reactor.core.Fuseable;
import reactor.core.publisher.Mono;

/**
 * A Mono, or another type of one value that Spring can adapt. Loaded only where Reactor is present.
 */
record ReactiveWrapper(ReactiveAdapter adapter) implements Wrapper.Replaceable {

  @Override
  public Class<?> base() {
    return adapter.getReactiveType();
  }

  @Override
  public Timing timing() {
    return Timing.ON_DEMAND;
  }

  @Override
  public @Nullable Object peek(Object wrapper) {
    try {
      return wrapper instanceof Fuseable.ScalarCallable<?> constant ? constant.call() : null;
    } catch (Exception | Error failureOfMonoError) {
      // That failure is for the subscriber. Not even an InterruptedException concerns this thread.
      return null;
    }
  }

  @Override
  public Object around(Object content) {
    return requireNonNull(adapter.fromPublisher(Mono.just(content)));
  }

  @Override
  public Object map(Object wrapper, UnaryOperator<@Nullable Object> step, Recovery recovery) {
    Mono<Object> mapped =
        Mono.from(adapter.<Object>toPublisher(wrapper))
            .singleOptional()
            .map(
                content ->
                    Mono.defer(() -> Mono.<Object>justOrEmpty(step.apply(content.orElse(null)))))
            .onErrorResume(failure -> Mono.just(recovered(failure, recovery)))
            .flatMap(content -> content);
    return requireNonNull(adapter.fromPublisher(mapped));
  }

  private static Mono<Object> recovered(Throwable failure, Recovery recovery) {
    Throwable thrown = Exceptions.unwrap(failure);
    try {
      return Mono.just(recovery.recover(thrown));
    } catch (Throwable notRecovered) {
      return Mono.error(notRecovered == thrown ? failure : notRecovered);
    }
  }
}
