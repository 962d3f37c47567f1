package io.github.resultify.spring.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;

/** Spring's post-processors keep the bean that they see, which must already be the proxy. */
class ResultifiedListenerTest {

  static class Listener {
    @Resultify
    @KafkaListener(id = "kafka", topics = "in")
    @RabbitListener(id = "rabbit", queues = "in")
    @JmsListener(id = "jms", destination = "in")
    Result<Void, IOException> on(String message) throws IOException {
      throw new IOException("refused");
    }
  }

  @EnableScheduling
  static class Job {
    @Resultify
    @Scheduled(initialDelay = 1, timeUnit = TimeUnit.DAYS)
    Result<Void, IOException> run() throws IOException {
      throw new IOException("refused");
    }
  }

  static class PrivateListener {
    private final List<String> received = new ArrayList<>();

    @KafkaListener(id = "kafka", topics = "in")
    private Result<Void, IOException> on(String message) {
      received.add(message);
      return Result.ok();
    }

    @Resultify
    Result<List<String>, IOException> received() {
      return Result.ok(received);
    }
  }

  @EnableResilientMethods
  static class Retrying {
    static final AtomicInteger tries = new AtomicInteger();

    @Resultify
    @Retryable(maxRetries = 2, delay = 0)
    @KafkaListener(id = "kafka", topics = "in")
    Result<Void, IOException> on(String message) throws IOException {
      tries.incrementAndGet();
      throw new IOException("refused");
    }
  }

  @Test
  void exceptionOfAListenerWithoutOtherAdviceIsCaptured() {
    IdleContainers.RUNNER
        .withUserConfiguration(Listener.class)
        .run(
            context ->
                assertThat(
                        List.of(
                            IdleContainers.kafka(context, "kafka"),
                            IdleContainers.rabbit(context, "rabbit", mock()),
                            IdleContainers.jms(context, "jms")))
                    .allSatisfy(
                        delivery ->
                            assertThatThrownBy(delivery)
                                .hasStackTraceContaining(
                                    "ErrException: Err of java.io.IOException")));
  }

  @Test
  void exceptionOfAJobWithoutOtherAdviceIsCaptured() {
    IdleContainers.RUNNER
        .withUserConfiguration(Job.class)
        .run(
            context ->
                assertThat(context.getBean(ScheduledTaskHolder.class).getScheduledTasks())
                    .singleElement()
                    .satisfies(
                        task ->
                            assertThatThrownBy(task.getTask().getRunnable()::run)
                                .isInstanceOf(ErrException.class)));
  }

  @Test
  void captureStaysOutsideARetry() {
    IdleContainers.RUNNER
        .withUserConfiguration(Retrying.class)
        .run(
            context ->
                assertThatThrownBy(IdleContainers.kafka(context, "kafka"))
                    .hasStackTraceContaining("ErrException"));
    assertThat(Retrying.tries).hasValue(3);
  }

  @Test
  void privateListenerWorksBesideAnotherMethodThatCaptures() {
    IdleContainers.RUNNER
        .withUserConfiguration(PrivateListener.class)
        .run(
            context -> {
              IdleContainers.kafka(context, "kafka").call();

              assertThat(context.getBean(PrivateListener.class).received())
                  .isEqualTo(Result.ok(List.of("text")));
            });
  }
}
