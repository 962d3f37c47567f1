package io.github.resultify.spring.messaging;

import static io.github.resultify.spring.messaging.IdleContainers.RUNNER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import com.rabbitmq.client.Channel;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.mock.MockProducerFactory;
import org.springframework.kafka.support.KafkaHeaders;
import org.springframework.kafka.support.serializer.ToStringSerializer;
import org.springframework.kafka.transaction.KafkaTransactionManager;
import org.springframework.messaging.Message;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.messaging.support.MessageBuilder;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** What the twin suite cannot see: the words of failures and warnings, and rarer containers. */
class ReplyTest {

  record NotSerializable() {}

  static class Replying {
    @KafkaListener(id = "replying", topics = "in")
    @RabbitListener(id = "replying", queues = "in")
    @JmsListener(id = "replying", destination = "in")
    @SendTo("out")
    Result<String, Object> on(String message) {
      return Result.err(new NotSerializable());
    }
  }

  static class Routing {
    @KafkaListener(id = "routing", topics = "in")
    @SendTo("!{request.topic()}-!{result.isOk() ? 'done' : 'refused'}")
    Result<String, String> on(String message) {
      return Result.err("no");
    }
  }

  static class BatchOnKafka {
    @KafkaListener(id = "header", topics = "in", batch = "true")
    @SendTo("!{source.headers['request-origin']}")
    Result<String, String> toHeader(List<String> messages) {
      return Result.err("no");
    }

    @KafkaListener(id = "records", topics = "in", batch = "true")
    @SendTo("!{request[0].topic()}-out")
    Result<String, String> toTopicOfRecord(List<ConsumerRecord<String, String>> records) {
      return Result.err("no");
    }

    @KafkaListener(id = "err", topics = "in", batch = "true")
    @SendTo("!{request[0].topic()}-out")
    Result<String, String> errWithoutRecords(List<String> messages) {
      return Result.err("no");
    }

    @KafkaListener(id = "ok", topics = "in", batch = "true")
    @SendTo("!{request[0].topic()}-out")
    Result<String, String> okWithoutRecords(List<String> messages) {
      return Result.ok("yes");
    }

    @KafkaListener(id = "message", topics = "in", batch = "true")
    @SendTo("!{request[0].topic()}-out")
    Result<Message<String>, String> messageWithoutRecords(List<String> messages) {
      return Result.ok(
          MessageBuilder.withPayload("yes").setHeader(KafkaHeaders.TOPIC, "own").build());
    }
  }

  static class OnRabbit {
    @RabbitListener(id = "single", queues = "in")
    @SendTo("out")
    Result<String, String> on(String message) {
      return Result.err("refused");
    }
  }

  static class BatchOnRabbit {
    @RabbitListener(id = "batch", queues = "in")
    @SendTo("out")
    Result<String, String> on(List<String> messages) {
      return Result.err("refused");
    }
  }

  @EnableTransactionManagement
  static class InTransaction {
    @RabbitListener(id = "joining", queues = "in")
    @SendTo("out")
    @Transactional
    public Result<String, String> on(String message) {
      return Result.err("refused");
    }
  }

  private static <T> ApplicationContextRunner configured(
      ApplicationContextRunner runner, Class<T> type, Consumer<T> change) {
    return runner.withInitializer(
        context ->
            context
                .getBeanFactory()
                .addBeanPostProcessor(
                    new BeanPostProcessor() {
                      @Override
                      public Object postProcessBeforeInitialization(Object bean, String name) {
                        if (type.isInstance(bean)) {
                          change.accept(type.cast(bean));
                        }
                        return bean;
                      }
                    }));
  }

  @SuppressWarnings("unchecked")
  static ApplicationContextRunner replyingThrough(MockProducer<String, ?> producer) {
    return configured(
        RUNNER,
        ConcurrentKafkaListenerContainerFactory.class,
        factory ->
            factory.setReplyTemplate(
                new KafkaTemplate<>(new MockProducerFactory<>(() -> producer))));
  }

  private static <T> MockProducer<String, T> producer(Serializer<T> values) {
    return new MockProducer<>(true, null, new StringSerializer(), values) {
      /** The template closes its producer after each send. */
      @Override
      public void close(Duration timeout) {}
    };
  }

  private static List<String> warningsOf(ApplicationContextRunner runner) {
    return LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
        .starterEntries();
  }

  @Test
  void replyThatCannotBeSerializedFailsTheMessageAndNamesTheProperty() {
    replyingThrough(producer(new StringSerializer()))
        .withUserConfiguration(Replying.class)
        .run(
            context ->
                assertThat(
                        List.of(
                            IdleContainers.kafka(context, "replying"),
                            IdleContainers.rabbit(context, "replying", mock())))
                    .allSatisfy(
                        delivery ->
                            assertThatThrownBy(delivery)
                                .hasStackTraceContaining(
                                    "Replying.on() could not reply with its Result")
                                .hasStackTraceContaining("result.messaging.reply=value")));
  }

  @Test
  void expressionSeesTheRecordAndTheResult() {
    MockProducer<String, Object> producer = producer(new ToStringSerializer<>());
    replyingThrough(producer)
        .withUserConfiguration(Routing.class)
        .run(context -> IdleContainers.kafka(context, "routing").call());

    assertThat(producer.history())
        .extracting(sent -> sent.topic() + " " + sent.key() + " " + sent.value())
        .containsExactly("in-refused key Err(no)");
  }

  @Test
  void errOfAKafkaBatchIsRepliedOrFailsIfItsExpressionGivesNoTopic() {
    MockProducer<String, Object> producer = producer(new ToStringSerializer<>());
    replyingThrough(producer)
        .withUserConfiguration(BatchOnKafka.class)
        .run(
            context -> {
              assertThatThrownBy(IdleContainers.kafka(context, "header"))
                  .hasRootCauseInstanceOf(ErrException.class);
              IdleContainers.kafka(context, "records").call();
            });

    assertThat(producer.history())
        .extracting(sent -> sent.topic() + " " + sent.value())
        .containsExactly("in-out Err(no)");
  }

  @Test
  void errOfAKafkaBatchFailsIfOnlySpringCanEvaluateItsExpression() {
    MockProducer<String, Object> producer = producer(new ToStringSerializer<>());
    ApplicationContextRunner runner =
        replyingThrough(producer).withUserConfiguration(BatchOnKafka.class);

    List<String> warnings =
        LogCapture.of(
                () ->
                    runner.run(
                        context -> {
                          assertThatThrownBy(IdleContainers.kafka(context, "err"))
                              .hasRootCauseInstanceOf(ErrException.class);
                          IdleContainers.kafka(context, "ok").call();
                          IdleContainers.kafka(context, "ok").call();
                          IdleContainers.kafka(context, "message").call();
                        }))
            .starterEntries();

    assertThat(producer.history())
        .extracting(sent -> sent.topic() + " " + sent.value())
        .containsExactly("in-out Ok(yes)", "in-out Ok(yes)", "own yes");
    assertThat(warnings).singleElement().asString().contains("okWithoutRecords()", "uses request");
  }

  @Test
  void errFailsARabbitMessageWhoseReplyAddressIsEmpty() {
    MessageProperties properties = new MessageProperties();
    properties.setReplyTo("");

    RUNNER
        .withUserConfiguration(OnRabbit.class)
        .run(
            context ->
                assertThatThrownBy(IdleContainers.rabbit(context, "single", mock(), properties))
                    .hasRootCauseInstanceOf(ErrException.class));
  }

  @Test
  void unknownSettingStopsStartUp() {
    RUNNER
        .withPropertyValues("result.messaging.reply=plain")
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasStackTraceContaining("result.messaging.reply")
                    .hasStackTraceContaining("plain"));
  }

  @Test
  @SuppressWarnings("unchecked")
  void startUpWarnsWhereARepliedErrCommitsWhatWasSent() {
    ApplicationContextRunner runner =
        replyingThrough(producer(new StringSerializer())).withUserConfiguration(Replying.class);
    assertThat(warningsOf(runner)).isEmpty();

    runner =
        configured(
            runner,
            DefaultJmsListenerContainerFactory.class,
            factory -> factory.setSessionTransacted(true));
    runner =
        configured(
            runner,
            ConcurrentKafkaListenerContainerFactory.class,
            factory ->
                factory
                    .getContainerProperties()
                    .setKafkaAwareTransactionManager(mock(KafkaTransactionManager.class)));
    runner =
        configured(
            runner,
            SimpleRabbitListenerContainerFactory.class,
            factory -> factory.setChannelTransacted(true));

    assertThat(warningsOf(runner))
        .allMatch(warning -> warning.contains("Replying.on()"))
        .satisfiesExactlyInAnyOrder(
            warning -> assertThat(warning).contains("Kafka transaction"),
            warning -> assertThat(warning).contains("JMS session"));
    assertThat(warningsOf(runner.withPropertyValues("result.messaging.reply=value"))).isEmpty();
  }

  @Test
  void errDoesNotRollBackAChannelThatHoldsTheWorkOfOtherMessages() throws IOException {
    ApplicationContextRunner runner =
        configured(
                RUNNER,
                SimpleRabbitListenerContainerFactory.class,
                factory -> {
                  factory.setChannelTransacted(true);
                  factory.setBatchSize(10);
                })
            .withUserConfiguration(OnRabbit.class);
    Channel channel = mock();

    runner.run(context -> IdleContainers.rabbit(context, "single", channel).call());

    verify(channel, never()).txRollback();
    assertThat(warningsOf(runner))
        .singleElement()
        .asString()
        .contains("OnRabbit.on()", "transacted channel");
  }

  /** Delivers a message as a container with a transaction manager does. */
  private static void deliverInTransaction(Class<?> listener, String id, Channel channel) {
    JdbcTransactionManager manager =
        new JdbcTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
    RUNNER
        .withBean(JdbcTransactionManager.class, () -> manager)
        .withUserConfiguration(listener)
        .run(
            context -> {
              TransactionStatus status = manager.getTransaction(null);
              try {
                IdleContainers.rabbit(context, id, channel).call();
              } finally {
                manager.rollback(status);
              }
            });
  }

  @Test
  void errThatHasMarkedTheContainersTransactionFailsTheMessage() {
    Channel channel = mock();

    assertThatThrownBy(() -> deliverInTransaction(InTransaction.class, "joining", channel))
        .hasRootCauseInstanceOf(ErrException.class);
    verifyNoInteractions(channel);
  }

  @Test
  void repliedErrThatCommitsTheContainersTransactionIsReported() {
    assertThat(
            LogCapture.of(() -> deliverInTransaction(OnRabbit.class, "single", mock()))
                .starterEntries())
        .singleElement()
        .asString()
        .contains("OnRabbit.on()", "database work is committed");
  }

  @Test
  void errOfARabbitBatchFailsBecauseABatchHasNoReply() {
    configured(
            RUNNER,
            SimpleRabbitListenerContainerFactory.class,
            factory -> {
              factory.setBatchListener(true);
              factory.setConsumerBatchEnabled(true);
            })
        .withUserConfiguration(BatchOnRabbit.class)
        .run(
            context ->
                assertThatThrownBy(IdleContainers.rabbit(context, "batch", mock()))
                    .hasRootCauseInstanceOf(ErrException.class));
  }
}
