package io.github.resultify.spring.twin.jobs;

import io.github.resultify.Result;
import io.github.resultify.spring.twin.jobs.Work.Done;
import io.github.resultify.spring.twin.jobs.Work.Refused;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.CompletableFuture;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import reactor.core.publisher.Mono;

/** A job and two listeners for each return type, in their plain and their Result form. */
final class Catalogue {

  private Catalogue() {}

  enum Returns {
    BARE(PlainBare.class, ResultBare.class),
    OBJECT(PlainObject.class, ResultObject.class),
    MONO(PlainMono.class, ResultMono.class),
    MONO_OF_OBJECT(PlainMonoOfObject.class, ResultMonoOfObject.class),
    /** Spring refuses a future from a job, so these have only listeners. */
    FUTURE(PlainFuture.class, ResultFuture.class);

    final Class<? extends Base> plain;
    final Class<? extends Base> result;

    Returns(Class<? extends Base> plain, Class<? extends Base> result) {
      this.plain = plain;
      this.result = result;
    }
  }

  record Event() {}

  record Committed() {}

  /** Spring ignores the attributes whose placeholder is empty. */
  @Retention(RetentionPolicy.RUNTIME)
  @Scheduled(
      cron = "${cron:}",
      fixedDelayString = "${delay:}",
      fixedRateString = "${rate:}",
      initialDelayString = "${first:}")
  @interface Job {}

  /** Has no annotations, so a bean that is declared as this hides its job. */
  public interface Worker<R> {
    R job();

    R on(Event event);

    R afterCommit(Committed event);
  }

  /** Its subclasses are advised only in a set-up that enables transactions. */
  @Transactional(propagation = Propagation.REQUIRES_NEW)
  abstract static class Base {
    @Autowired Work work;

    @Autowired(required = false)
    Partner partner;
  }

  /** Closes a cycle of beans. */
  static class Partner {
    @Autowired Worker<?> worker;
  }

  static class PlainBare extends Base implements Worker<Done> {
    @Override
    @Job
    public Done job() {
      return work.plain();
    }

    @Override
    @EventListener
    public Done on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Done afterCommit(Committed event) {
      return job();
    }
  }

  static class ResultBare extends Base implements Worker<Result<Done, Refused>> {
    @Override
    @Job
    public Result<Done, Refused> job() {
      return work.result();
    }

    @Override
    @EventListener
    public Result<Done, Refused> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Result<Done, Refused> afterCommit(Committed event) {
      return job();
    }
  }

  static class PlainObject extends Base implements Worker<Object> {
    @Override
    @Job
    public Object job() {
      return work.plain();
    }

    @Override
    @EventListener
    public Object on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Object afterCommit(Committed event) {
      return job();
    }
  }

  static class ResultObject extends Base implements Worker<Object> {
    @Override
    @Job
    public Object job() {
      return work.result();
    }

    @Override
    @EventListener
    public Object on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Object afterCommit(Committed event) {
      return job();
    }
  }

  static class PlainMono extends Base implements Worker<Mono<Done>> {
    @Override
    @Job
    public Mono<Done> job() {
      return Mono.fromSupplier(work::plain);
    }

    @Override
    @EventListener
    public Mono<Done> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Mono<Done> afterCommit(Committed event) {
      return job();
    }
  }

  static class ResultMono extends Base implements Worker<Mono<Result<Done, Refused>>> {
    @Override
    @Job
    public Mono<Result<Done, Refused>> job() {
      return Mono.fromSupplier(work::result);
    }

    @Override
    @EventListener
    public Mono<Result<Done, Refused>> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Mono<Result<Done, Refused>> afterCommit(Committed event) {
      return job();
    }
  }

  static class PlainMonoOfObject extends Base implements Worker<Mono<Object>> {
    @Override
    @Job
    public Mono<Object> job() {
      return Mono.fromSupplier(work::plain);
    }

    @Override
    @EventListener
    public Mono<Object> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Mono<Object> afterCommit(Committed event) {
      return job();
    }
  }

  static class ResultMonoOfObject extends Base implements Worker<Mono<Object>> {
    @Override
    @Job
    public Mono<Object> job() {
      return Mono.fromSupplier(work::result);
    }

    @Override
    @EventListener
    public Mono<Object> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public Mono<Object> afterCommit(Committed event) {
      return job();
    }
  }

  static class PlainFuture extends Base implements Worker<CompletableFuture<Done>> {
    @Override
    public CompletableFuture<Done> job() {
      return CompletableFuture.supplyAsync(work::plain, Runnable::run);
    }

    @Override
    @EventListener
    public CompletableFuture<Done> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public CompletableFuture<Done> afterCommit(Committed event) {
      return job();
    }
  }

  static class ResultFuture extends Base
      implements Worker<CompletableFuture<Result<Done, Refused>>> {
    @Override
    public CompletableFuture<Result<Done, Refused>> job() {
      return CompletableFuture.supplyAsync(work::result, Runnable::run);
    }

    @Override
    @EventListener
    public CompletableFuture<Result<Done, Refused>> on(Event event) {
      return job();
    }

    @Override
    @TransactionalEventListener
    public CompletableFuture<Result<Done, Refused>> afterCommit(Committed event) {
      return job();
    }
  }
}
