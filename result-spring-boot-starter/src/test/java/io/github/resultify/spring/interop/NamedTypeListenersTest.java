package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.resultify.ErrException;
import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.retry.RetryOnErr;
import io.vavr.control.Either;
import jakarta.jms.ConnectionFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.graphql.ExecutionGraphQlResponse;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Mono;

/** Listeners, jobs, retries and GraphQL take the failure of a named type for one. */
class NamedTypeListenersTest {

  private static final String QUEUE = "named-types";

  @AutoClose private static TestApp app;
  private static Listeners listeners;

  record Event() {}

  @Controller
  static class Listeners {
    private final AtomicInteger calls = new AtomicInteger();
    private volatile Object next;

    void give(Object result) {
      next = result;
      calls.set(0);
    }

    int calls() {
      return calls.get();
    }

    private Object work() {
      calls.incrementAndGet();
      return next;
    }

    @JmsListener(destination = QUEUE)
    Object message(String message) {
      return work();
    }

    @EventListener
    Object event(Event event) {
      return work();
    }

    @Scheduled(initialDelay = 1, timeUnit = TimeUnit.DAYS)
    Either<?, ?> job() {
      return (Either<?, ?>) work();
    }

    @Retryable(maxRetries = 2, delay = 0)
    @RetryOnErr
    Object retried() {
      return work();
    }

    @Retryable(maxRetries = 2, delay = 0)
    @RetryOnErr
    Mono<Object> retriedLater() {
      return Mono.fromSupplier(this::work);
    }

    @QueryMapping
    Object any() {
      return work();
    }

    @QueryMapping
    Iterable<Either<Wrapped.Gone, String>> eithers() {
      return List.of(Either.right("a"), Either.left(new Wrapped.Gone()));
    }
  }

  @EnableJms
  @EnableScheduling
  @EnableResilientMethods
  @ImportAutoConfiguration(GraphQlAutoConfiguration.class)
  static class Setup {
    @Bean
    ActiveMQConnectionFactory connections() {
      return new ActiveMQConnectionFactory("vm://0");
    }

    @Bean
    DefaultJmsListenerContainerFactory jmsListenerContainerFactory(ConnectionFactory connections) {
      DefaultJmsListenerContainerFactory factory = new DefaultJmsListenerContainerFactory();
      factory.setConnectionFactory(connections);
      factory.setSessionTransacted(true);
      factory.setErrorHandler(failure -> {});
      return factory;
    }

    @Bean
    GraphQlSourceBuilderCustomizer schema() {
      return source ->
          source.schemaResources(
              new ByteArrayResource(
                  "type Named { name: String } extend type Query { any: Named, eithers: [String] }"
                      .getBytes(StandardCharsets.UTF_8)));
    }
  }

  @BeforeAll
  static void start() {
    // The queue has a dead-letter address of its own, since other tests read the shared one.
    Brokers.artemis()
        .getAddressSettingsRepository()
        .addMatch(
            QUEUE,
            new org.apache.activemq.artemis.core.settings.impl.AddressSettings()
                .setDeadLetterAddress(
                    org.apache.activemq.artemis.api.core.SimpleString.of(QUEUE + "-dead")));
    app =
        TestApp.start(
            Setup.class,
            Listeners.class,
            Wrapped.TYPES,
            "result.web.statuses.gone=410",
            "result.web.statuses.lost=410",
            "spring.graphql.schema.locations=classpath:graphql-test/",
            "spring.main.web-application-type=none",
            "logging.level.org.apache.activemq=error");
    listeners = app.bean(Listeners.class);
  }

  static Stream<Wrapped<?>> types() {
    return Stream.of(
        new Wrapped.OfEither(),
        new Wrapped.OfAttempt(),
        new Wrapped.OfValidation(),
        new Wrapped.OfVerdict(),
        new Wrapped.OfOutcome(),
        new Wrapped.OfAnswer());
  }

  /** Sends a message, and returns how often it was delivered until it left its queue. */
  private static int deliveriesOf(Object result) {
    listeners.give(result);
    new JmsTemplate(app.bean(ConnectionFactory.class)).convertAndSend(QUEUE, "message");
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofMillis(10))
        .until(() -> listeners.calls() > 0 && allMessagesHaveLeft());
    return listeners.calls();
  }

  /** The queue's message count would not do: it is 0 for a moment during a rollback. */
  private static boolean allMessagesHaveLeft() {
    var queue = Brokers.artemis().locateQueue(QUEUE);
    return queue.getMessagesAcknowledged() + queue.getMessagesKilled() == queue.getMessagesAdded();
  }

  private static ExecutionGraphQlResponse query(String fields) {
    return app.bean(ExecutionGraphQlService.class)
        .execute(
            new DefaultExecutionGraphQlRequest("{" + fields + "}", null, null, null, "1", null))
        .block();
  }

  @ParameterizedTest
  @MethodSource("types")
  void failureIsDeliveredAgain(Wrapped<?> type) {
    assertThat(deliveriesOf(type.success())).isOne();
    assertThat(deliveriesOf(type.failure())).isEqualTo(3);
  }

  @Test
  void messageIsNotAcknowledgedIfTheViewFails() {
    assertThat(deliveriesOf(new Answer<>("throw", null))).isEqualTo(3);
    assertThat(deliveriesOf(new Answer<>("null", null))).isEqualTo(3);
  }

  @ParameterizedTest
  @MethodSource("types")
  void failureOfAnEventListenerReachesThePublisher(Wrapped<?> type) {
    listeners.give(type.success());
    app.context().publishEvent(new Event());
    assertThat(listeners.calls()).isOne();
    listeners.give(type.failure());
    assertThatThrownBy(() -> app.context().publishEvent(new Event()))
        .isInstanceOf(ErrException.class);
  }

  @Test
  void leftFailsAJob() {
    Runnable job =
        app.bean(ScheduledTaskHolder.class)
            .getScheduledTasks()
            .iterator()
            .next()
            .getTask()
            .getRunnable();
    listeners.give(Either.right(1));
    job.run();
    assertThat(listeners.calls()).isOne();
    listeners.give(Either.left("no"));
    assertThatThrownBy(job::run)
        .isInstanceOfSatisfying(
            ErrException.class, thrown -> assertThat(thrown.error()).isEqualTo("no"));
  }

  @ParameterizedTest
  @MethodSource("types")
  void failureIsRetriedAndThenReturned(Wrapped<?> type) {
    Object failure = type.failure();
    listeners.give(failure);
    assertThat(listeners.retried()).isSameAs(failure);
    assertThat(listeners.retriedLater().block()).isSameAs(failure);
    assertThat(listeners.calls()).isEqualTo(6);
  }

  @ParameterizedTest
  @MethodSource("types")
  void graphQlHasTheValueOrAnError(Wrapped<?> type) {
    listeners.give(type.success());
    assertThat(query("any { name }").field("any.name").<Object>getValue()).isEqualTo("a");
    listeners.give(type.failure());
    assertThat(query("any { name }").getErrors())
        .singleElement()
        .satisfies(error -> assertThat(error.getExtensions().get("code")).isIn("gone", "lost"));
  }

  @Test
  void leftInAGraphQlListIsAnErrorOfItsElement() {
    ExecutionGraphQlResponse response = query("eithers");
    assertThat(response.field("eithers").<Object>getValue()).isEqualTo(Arrays.asList("a", null));
    assertThat(response.getErrors()).hasSize(1);
  }
}
