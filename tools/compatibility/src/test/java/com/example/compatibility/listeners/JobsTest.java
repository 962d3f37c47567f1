package com.example.compatibility.listeners;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.example.compatibility.BankError;
import graphql.GraphQLError;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.core.task.SyncTaskExecutor;
import org.springframework.core.task.TaskExecutor;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.modulith.events.ApplicationModuleListener;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;
import reactor.core.publisher.Mono;

@SpringBootTest(properties = "spring.main.allow-circular-references=true")
@Import({
  JobsTest.Jobs.class,
  JobsTest.Module.class,
  JobsTest.Cyclic.class,
  JobsTest.Setup.class,
  JobsTest.Queries.class
})
class JobsTest {

  record Local(String outcome) {}

  record Published(String outcome) {}

  static class Jobs {
    @EventListener
    Result<Integer, BankError> on(Local event) {
      return Outcomes.of(event.outcome());
    }

    @Scheduled(fixedDelay = Integer.MAX_VALUE)
    Result<Integer, BankError> run() {
      return Outcomes.of("err");
    }
  }

  /** Its reference to itself is a cycle, so Spring makes its proxy early. */
  static class Cyclic {
    @Autowired Cyclic self;

    @TransactionalEventListener
    public Result<Integer, BankError> on(Published event) {
      return new Module().on(event);
    }
  }

  static class Module {

    @ApplicationModuleListener
    public CompletableFuture<Result<Integer, BankError>> later(Published event) {
      return completedFuture(on(event));
    }

    @TransactionalEventListener
    public Result<Integer, BankError> on(Published event) {
      if (event.outcome().equals("throw")) {
        throw new IllegalStateException();
      }
      return Outcomes.of(event.outcome());
    }
  }

  @Controller
  static class Queries {
    @GraphQlExceptionHandler
    GraphQLError any(Exception failure) {
      return GraphQLError.newError().message("Caught").build();
    }

    @QueryMapping
    Result<Mono<Integer>, BankError> balance(@Argument String outcome) {
      return switch (outcome) {
        case "orThrow" -> Result.ok(Mono.just(Outcomes.of("err").orThrow()));
        case "late" -> Result.ok(Mono.error(new IllegalStateException()));
        default -> Outcomes.of(outcome).map(Mono::just);
      };
    }
  }

  @EnableScheduling
  static class Setup {
    final List<Throwable> failedRuns = new CopyOnWriteArrayList<>();

    @Bean
    TaskScheduler taskScheduler() {
      ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
      scheduler.setErrorHandler(failedRuns::add);
      return scheduler;
    }

    @Bean
    TaskExecutor taskExecutor() {
      return new SyncTaskExecutor();
    }
  }

  @Autowired ApplicationEventPublisher events;

  @Test
  void listenersErrReachesThePublisher() {
    events.publishEvent(new Local("ok"));
    assertThatThrownBy(() -> events.publishEvent(new Local("err")))
        .isInstanceOf(ErrException.class);
  }

  @Test
  void modulithsPublicationStaysIncompleteAsAfterAThrow(
      @Autowired TransactionTemplate transaction, @Autowired JdbcClient jdbc) {
    for (String outcome : List.of("ok", "err", "throw")) {
      transaction.executeWithoutResult(status -> events.publishEvent(new Published(outcome)));
    }

    assertThat(
            jdbc.sql("select serialized_event from event_publication where completion_date is null")
                .query(String.class)
                .list())
        .extracting(json -> json.split("\"")[3])
        .containsExactlyInAnyOrder("err", "err", "err", "throw", "throw", "throw");
  }

  @Test
  void scheduledErrIsAFailedRun(@Autowired Setup setup) {
    await()
        .untilAsserted(
            () -> assertThat(setup.failedRuns).singleElement().isInstanceOf(ErrException.class));
  }

  @Test
  void graphQlHasTheValueOrAnError(@Autowired ExecutionGraphQlService graphQl) {
    var response =
        graphQl
            .execute(
                new DefaultExecutionGraphQlRequest(
                    "{ a: balance(outcome: \"ok\") b: balance(outcome: \"err\")"
                        + " c: balance(outcome: \"orThrow\") d: balance(outcome: \"late\") }",
                    null,
                    null,
                    null,
                    "1",
                    null))
            .block();

    assertThat(response.field("a").<Integer>getValue()).isEqualTo(1);
    assertThat(response.field("b").getErrors().get(0).getExtensions())
        .containsEntry("code", "overdrawn")
        .containsEntry("data", Map.of("missing_cents", 5));
    assertThat(response.getErrors())
        .extracting(error -> error.getExtensions().getOrDefault("code", error.getMessage()))
        .containsExactlyInAnyOrder("overdrawn", "overdrawn", "Caught");
  }
}
