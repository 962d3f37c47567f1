package io.github.resultify.spring.interop;

import io.github.resultify.spring.Jobs;
import io.vavr.control.Either;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** One result type in each wrapper, as a handler that is transactional and cached. */
@Transactional(noRollbackFor = Throwable.class)
@Cacheable(cacheNames = "c", key = "#root.targetClass.name + #root.methodName")
abstract class Wrapped<R> {

  static final String TYPES =
      "result.types=vavr, "
          + Verdict.View.class.getName()
          + ", "
          + OutcomeView.class.getName()
          + ", "
          + Answer.View.class.getCanonicalName();

  static final Item ITEM = new Item("a");

  record Item(String name) {}

  record Gone() {}

  /** It is checked, so Spring's own rule would commit a Try that has failed with it. */
  static class Lost extends Exception {}

  private volatile Supplier<R> work;

  abstract R success();

  abstract R failure();

  /** Writes a row at each call, and then gives the object. */
  @SuppressWarnings("unchecked")
  void give(Object result, Jobs jobs) {
    work =
        () -> {
          jobs.run("row:ok");
          return (R) result;
        };
  }

  @GetMapping("/bare")
  public R bare() {
    return work.get();
  }

  @GetMapping("/entity")
  public ResponseEntity<R> entity() {
    return ResponseEntity.ok(work.get());
  }

  @GetMapping("/optional")
  public Optional<R> optional() {
    return Optional.of(work.get());
  }

  @GetMapping("/future")
  public CompletableFuture<R> future() {
    return CompletableFuture.completedFuture(work.get());
  }

  @GetMapping("/mono")
  public Mono<R> mono() {
    return Mono.fromSupplier(work);
  }

  @RestController
  @RequestMapping("/either")
  static class OfEither extends Wrapped<Either<Gone, Item>> {
    @Override
    Either<Gone, Item> success() {
      return Either.right(ITEM);
    }

    @Override
    Either<Gone, Item> failure() {
      return Either.left(new Gone());
    }
  }

  @RestController
  @RequestMapping("/attempt")
  static class OfAttempt extends Wrapped<Try<Item>> {
    @Override
    Try<Item> success() {
      return Try.success(ITEM);
    }

    @Override
    Try<Item> failure() {
      return Try.failure(new Lost());
    }
  }

  @RestController
  @RequestMapping("/validation")
  static class OfValidation extends Wrapped<Validation<Gone, Item>> {
    @Override
    Validation<Gone, Item> success() {
      return Validation.valid(ITEM);
    }

    @Override
    Validation<Gone, Item> failure() {
      return Validation.invalid(new Gone());
    }
  }

  @RestController
  @RequestMapping("/verdict")
  static class OfVerdict extends Wrapped<Verdict<Item, Gone>> {
    @Override
    Verdict<Item, Gone> success() {
      return new Verdict.Left<>(ITEM);
    }

    @Override
    Verdict<Item, Gone> failure() {
      return new Verdict.Right<>(new Gone());
    }
  }

  @RestController
  @RequestMapping("/outcome")
  static class OfOutcome extends Wrapped<Outcome<Item, Gone>> {
    @Override
    Outcome<Item, Gone> success() {
      return new Outcome<>(true, ITEM, null);
    }

    @Override
    Outcome<Item, Gone> failure() {
      return new Outcome<>(false, null, new Gone());
    }
  }

  @RestController
  @RequestMapping("/answer")
  static class OfAnswer extends Wrapped<Answer<Item>> {
    @Override
    Answer<Item> success() {
      return new Answer<>(ITEM, null);
    }

    @Override
    Answer<Item> failure() {
      return new Answer<>(null, new Gone());
    }
  }
}
