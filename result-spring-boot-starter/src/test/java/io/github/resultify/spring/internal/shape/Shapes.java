package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import io.reactivex.rxjava3.core.Single;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import reactor.core.publisher.Mono;

/** One method for each shape. A test of a feature calls the subclass that is named after it. */
@Transactional
@Cacheable(
    cacheNames = "c",
    key = "#root.methodName",
    condition = "#root.targetClass.simpleName == 'Cached'")
public abstract class Shapes {

  public record Item(String name) {}

  public record Gone() {}

  /** What every method does; a test sets it. */
  static final class Work implements Supplier<Result<Item, Gone>> {
    volatile Supplier<Result<Item, Gone>> body;

    @Override
    public Result<Item, Gone> get() {
      return body.get();
    }

    CompletableFuture<Result<Item, Gone>> stage() {
      return CompletableFuture.supplyAsync(this, Runnable::run);
    }

    Future<Result<Item, Gone>> task() {
      FutureTask<Result<Item, Gone>> task = new FutureTask<>(this::get);
      task.run();
      return task;
    }

    DeferredResult<Result<Item, Gone>> deferred() {
      DeferredResult<Result<Item, Gone>> deferred = new DeferredResult<>();
      deferred.setResult(get());
      return deferred;
    }
  }

  @Autowired Work work;

  @GetMapping("/bare")
  public Result<Item, Gone> bare() {
    return work.get();
  }

  @GetMapping("/entity")
  public ResponseEntity<Result<Item, Gone>> entity() {
    return ResponseEntity.ok(work.get());
  }

  @GetMapping("/httpEntity")
  public HttpEntity<Result<Item, Gone>> httpEntity() {
    return new HttpEntity<>(work.get());
  }

  @GetMapping("/optional")
  public Optional<Result<Item, Gone>> optional() {
    return Optional.of(work.get());
  }

  @GetMapping("/future")
  public CompletableFuture<Result<Item, Gone>> future() {
    return work.stage();
  }

  @GetMapping("/stage")
  public CompletionStage<Result<Item, Gone>> stage() {
    return work.stage();
  }

  @GetMapping("/plainFuture")
  public Future<Result<Item, Gone>> plainFuture() {
    return work.task();
  }

  @GetMapping("/deferred")
  public DeferredResult<Result<Item, Gone>> deferred() {
    return work.deferred();
  }

  @GetMapping("/callable")
  public Callable<Result<Item, Gone>> callable() {
    return work::get;
  }

  @GetMapping("/task")
  public WebAsyncTask<Result<Item, Gone>> task() {
    return new WebAsyncTask<>(work::get);
  }

  @GetMapping("/mono")
  public Mono<Result<Item, Gone>> mono() {
    return Mono.fromSupplier(work);
  }

  @GetMapping("/single")
  public Single<Result<Item, Gone>> single() {
    return Single.fromCallable(work::get);
  }

  @GetMapping("/futureEntity")
  public CompletableFuture<ResponseEntity<Result<Item, Gone>>> futureEntity() {
    return work.stage().thenApply(ResponseEntity::ok);
  }

  @GetMapping("/entityOptional")
  public ResponseEntity<Optional<Result<Item, Gone>>> entityOptional() {
    return ResponseEntity.ok(Optional.of(work.get()));
  }

  @GetMapping("/monoEntity")
  public Mono<ResponseEntity<Result<Item, Gone>>> monoEntity() {
    return Mono.fromSupplier(work).map(ResponseEntity::ok);
  }

  static class Cached extends Shapes {}

  static class Writing extends Shapes {}

  @RestController
  static class OverHttp extends Shapes {}

  @Resultify
  static class Captured extends Shapes {}

  /** Waits for a value of any shape, without the code under test. */
  static Object await(Object value) throws Exception {
    if (value instanceof Mono<?> mono) {
      return await(mono.block());
    }
    if (value instanceof Single<?> single) {
      return await(single.blockingGet());
    }
    if (value instanceof Future<?> future) {
      return await(future.get());
    }
    if (value instanceof Callable<?> callable) {
      return await(callable.call());
    }
    if (value instanceof WebAsyncTask<?> task) {
      return await(task.getCallable());
    }
    if (value instanceof DeferredResult<?> deferred) {
      return await(deferred.getResult());
    }
    if (value instanceof HttpEntity<?> entity) {
      return await(entity.getBody());
    }
    return value instanceof Optional<?> optional ? await(optional.orElseThrow()) : value;
  }
}
