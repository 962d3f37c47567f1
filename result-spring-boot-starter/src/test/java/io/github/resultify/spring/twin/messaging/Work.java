package io.github.resultify.spring.twin.messaging;

import io.github.resultify.Result;
import java.io.Serializable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;

/** What every listener of the catalogue does. It is public, because they are compiled apart. */
public final class Work {

  enum Ending {
    FAILS,
    THROWS,
    SUCCEEDS,
    EMPTY
  }

  public record Item(String name) implements Serializable {}

  final AtomicInteger calls = new AtomicInteger();
  volatile Ending ending;
  volatile Object value;
  volatile Runnable sideEffect;

  public <T> T plain() {
    return this.<T>result().unwrapOrThrow(IllegalStateException::new);
  }

  @SuppressWarnings("unchecked")
  public <T> Result<T, String> result() {
    calls.incrementAndGet();
    sideEffect.run();
    return switch (ending) {
      case FAILS -> Result.err("refused");
      case THROWS -> throw new IllegalStateException("broken");
      case SUCCEEDS -> Result.ok((T) value);
      case EMPTY -> Result.ok(null);
    };
  }

  /** The future is complete on return, so that a test knows when all is done. */
  public <T> CompletableFuture<T> future(Supplier<T> call) {
    return CompletableFuture.supplyAsync(call, Runnable::run);
  }

  public <T> Mono<T> mono(Supplier<T> call) {
    return Mono.fromSupplier(call);
  }
}
