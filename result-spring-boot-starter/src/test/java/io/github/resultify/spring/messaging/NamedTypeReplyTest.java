package io.github.resultify.spring.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.mock;

import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import com.rabbitmq.client.AMQP.BasicProperties;
import com.rabbitmq.client.Channel;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.interop.ResultView;
import io.vavr.control.Either;
import io.vavr.control.Validation;
import jakarta.jms.Session;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.utils.SerializationUtils;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.support.serializer.ToStringSerializer;
import org.springframework.messaging.handler.annotation.SendTo;
import reactor.core.publisher.Mono;

/** What the listeners of each broker make of a type from {@code result.types}. */
class NamedTypeReplyTest {

  private static final String FAILS = "the message fails";

  record Reply(String value, String error) implements Serializable {}

  static class ReplyView implements ResultView<Reply> {
    @Override
    public Class<Reply> type() {
      return Reply.class;
    }

    @Override
    public Result<?, ?> toResult(Reply reply) {
      return reply.error() == null ? Result.ok(reply.value()) : Result.err(reply.error());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return ResolvableType.forClass(String.class);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return ResolvableType.forClass(String.class);
    }
  }

  static class Listeners {
    Object next;

    @KafkaListener(id = "either", topics = "in")
    @RabbitListener(id = "either", queues = "in")
    @JmsListener(id = "either", destination = "in")
    @SendTo("out")
    Either<?, ?> either(String message) {
      return (Either<?, ?>) next;
    }

    @KafkaListener(id = "own", topics = "in")
    @RabbitListener(id = "own", queues = "in")
    @JmsListener(id = "own", destination = "in")
    @SendTo("out")
    Reply own(String message) {
      return (Reply) next;
    }

    @KafkaListener(id = "object", topics = "in")
    @RabbitListener(id = "object", queues = "in")
    @JmsListener(id = "object", destination = "in")
    @SendTo("out")
    Object object(String message) {
      return next;
    }

    @KafkaListener(id = "silent", topics = "in")
    @RabbitListener(id = "silent", queues = "in")
    @JmsListener(id = "silent", destination = "in")
    Either<?, ?> silent(String message) {
      return (Either<?, ?>) next;
    }

    @KafkaListener(id = "future", topics = "in")
    @RabbitListener(id = "future", queues = "in", ackMode = "MANUAL")
    @SendTo("out")
    CompletableFuture<Either<?, ?>> future(String message) {
      return CompletableFuture.completedFuture((Either<?, ?>) next);
    }

    @KafkaListener(id = "mono", topics = "in")
    @RabbitListener(id = "mono", queues = "in", ackMode = "MANUAL")
    @SendTo("out")
    Mono<Reply> mono(String message) {
      return Mono.just((Reply) next);
    }

    @KafkaListener(id = "batch", topics = "in", batch = "true")
    @SendTo("!{request[0].topic()}-out")
    Either<?, ?> batch(List<String> messages) {
      return (Either<?, ?>) next;
    }
  }

  private final MockProducer<String, Object> producer =
      new MockProducer<>(true, null, new StringSerializer(), new ToStringSerializer<>()) {
        /** The template closes its producer after each send. */
        @Override
        public void close(Duration timeout) {}
      };

  private void run(String mode, ContextConsumer<ApplicationContext> test) {
    ReplyTest.replyingThrough(producer)
        .withUserConfiguration(Listeners.class)
        .withPropertyValues(
            "result.types=vavr," + ReplyView.class.getName(), "result.messaging.reply=" + mode)
        .run(test);
  }

  /** Has a listener return an object, and gives its replies, followed by a failure if any. */
  private List<Object> outcome(ApplicationContext context, String broker, String id, Object next) {
    context.getBean(Listeners.class).next = next;
    List<Object> outcome = new ArrayList<>();
    producer.clear();
    Throwable thrown =
        catchThrowable(
            switch (broker) {
              case "kafka" -> IdleContainers.kafka(context, id);
              case "rabbit" -> IdleContainers.rabbit(context, id, channelInto(outcome));
              default -> IdleContainers.jms(context, id, sessionInto(outcome));
            });
    producer.history().forEach(sent -> outcome.add(sent.value()));
    if (thrown != null) {
      assertThat(thrown).hasStackTraceContaining(ErrException.class.getName());
      outcome.add(FAILS);
    }
    return outcome;
  }

  private static Channel channelInto(List<Object> replies) {
    return mock(
        Channel.class,
        call -> {
          if (call.getMethod().getName().equals("basicPublish")) {
            byte[] body = call.getArgument(4);
            replies.add(
                call.<BasicProperties>getArgument(3).getContentType().equals("text/plain")
                    ? new String(body, UTF_8)
                    : SerializationUtils.deserialize(body));
          }
          return RETURNS_MOCKS.answer(call);
        });
  }

  private static Session sessionInto(List<Object> replies) {
    return mock(
        Session.class,
        call -> {
          if (call.getMethod().getName().matches("create(Text|Object)Message")) {
            replies.add(call.getArgument(0));
          }
          return RETURNS_MOCKS.answer(call);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"result", "value"})
  void successIsDoneAndFailureIsRepliedOrFailsTheMessage(String mode) {
    Object[][] rows = {
      {"either", Either.right("yes"), Either.left("no")},
      {"own", new Reply("yes", null), new Reply(null, "no")},
      {"object", Validation.valid("yes"), Validation.invalid("no")}
    };
    run(
        mode,
        context -> {
          for (String broker : List.of("rabbit", "jms", "kafka")) {
            assertThat(outcome(context, broker, "silent", Either.right("yes"))).isEmpty();
            assertThat(outcome(context, broker, "silent", Either.left("no")))
                .containsExactly(FAILS);
            for (Object[] row : rows) {
              String id = (String) row[0];
              // Spring Kafka would send each element of an Iterable, and a Left has none.
              boolean whole =
                  mode.equals("result") && !(broker.equals("kafka") && row[1] instanceof Iterable);
              assertThat(outcome(context, broker, id, row[1]))
                  .as("success of %s on %s", id, broker)
                  .isEqualTo(List.of(whole ? row[1] : "yes"));
              assertThat(outcome(context, broker, id, row[2]))
                  .as("failure of %s on %s", id, broker)
                  .isEqualTo(List.of(whole ? row[2] : FAILS));
            }
          }
          assertThat(outcome(context, "kafka", "batch", Either.right("yes")))
              .containsExactly("yes");
          assertThat(outcome(context, "kafka", "batch", Either.left("no"))).containsExactly(FAILS);
        });
  }

  /** Spring logs the failure of a future or Mono, and does not throw it. */
  private List<Object> lateOutcome(
      ApplicationContext context, String broker, String id, Object next) {
    List<Object> outcome = new ArrayList<>();
    LogCapture log = LogCapture.of(() -> outcome.addAll(outcome(context, broker, id, next)));
    if (log.events().stream()
        .map(event -> ThrowableProxyUtil.asString(event.getThrowableProxy()))
        .anyMatch(trace -> trace.contains(ErrException.class.getName()))) {
      outcome.add(FAILS);
    }
    return outcome;
  }

  @ParameterizedTest
  @ValueSource(strings = {"result", "value"})
  void typeInAFutureOrMonoIsRepliedOrFailsTheMessage(String mode) {
    Object[][] rows = {
      {"future", Either.right("yes"), Either.left("no")},
      {"mono", new Reply("yes", null), new Reply(null, "no")}
    };
    run(
        mode,
        context -> {
          for (String broker : List.of("rabbit", "kafka")) {
            for (Object[] row : rows) {
              String id = (String) row[0];
              boolean whole =
                  mode.equals("result") && !(broker.equals("kafka") && row[1] instanceof Iterable);
              assertThat(lateOutcome(context, broker, id, row[1]))
                  .as("success of %s on %s", id, broker)
                  .isEqualTo(List.of(whole ? row[1] : "yes"));
              assertThat(lateOutcome(context, broker, id, row[2]))
                  .as("failure of %s on %s", id, broker)
                  .isEqualTo(List.of(whole ? row[2] : FAILS));
            }
          }
        });
  }
}
