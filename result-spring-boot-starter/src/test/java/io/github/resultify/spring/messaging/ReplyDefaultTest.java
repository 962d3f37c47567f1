package io.github.resultify.spring.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import com.rabbitmq.client.Channel;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.jackson.ResultModule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.ArgumentCaptor;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.support.converter.RemoteInvocationResult;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.RoutingKafkaTemplate;
import org.springframework.kafka.mock.MockProducerFactory;
import org.springframework.kafka.support.converter.ByteArrayJacksonJsonMessageConverter;
import org.springframework.kafka.support.converter.BytesJacksonJsonMessageConverter;
import org.springframework.kafka.support.converter.RecordMessageConverter;
import org.springframework.kafka.support.converter.StringJacksonJsonMessageConverter;
import org.springframework.kafka.support.serializer.JacksonJsonSerializer;
import org.springframework.messaging.handler.annotation.SendTo;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The Result is the reply by default, and an application that has not chosen so is told once. */
class ReplyDefaultTest {

  static class OnKafka {
    @KafkaListener(id = "kafka", topics = "in")
    @SendTo("out")
    Result<String, Exception> on(String message) {
      return Result.err(new IOException("secret"));
    }
  }

  static class OnRabbit {
    @RabbitListener(id = "rabbit", queues = "in")
    @SendTo("out")
    Result<String, String> on(String message) {
      return Result.ok("yes");
    }
  }

  static class OnJms {
    @JmsListener(id = "jms", destination = "in")
    @SendTo("out")
    Result<String, String> on(String message) {
      return Result.ok("yes");
    }
  }

  static class WithoutSendTo {
    @RabbitListener(id = "asked", queues = "in")
    Result<String, String> on(String message) {
      return Result.ok("yes");
    }
  }

  static class ReplyTemplate {
    final MockProducer<String, Object> producer =
        new MockProducer<>(true, null, new StringSerializer(), (topic, reply) -> new byte[0]);

    ReplyTemplate(ConcurrentKafkaListenerContainerFactory<String, String> containers) {
      containers.setReplyTemplate(
          new KafkaTemplate<>(new MockProducerFactory<String, Object>(() -> producer)));
    }
  }

  static class NullTemplate {
    @Bean
    KafkaTemplate<String, Object> absent() {
      return null;
    }
  }

  static class ReturningExceptions {
    @RabbitListener(id = "returning", queues = "in", returnExceptions = "true")
    Result<String, Object> on(String message) {
      return Result.err(new Object());
    }
  }

  private static List<String> warningsOf(
      ApplicationContextRunner runner, ContextConsumer<AssertableApplicationContext> work) {
    return LogCapture.of(() -> runner.run(work)).starterEntries();
  }

  private static ApplicationContextRunner runner() {
    return new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withUserConfiguration(IdleContainers.class, ReplyTemplate.class);
  }

  private static ApplicationContextRunner withNamedJsonSerializer(ApplicationContextRunner runner) {
    return runner.withBean(DefaultKafkaProducerFactory.class, ReplyDefaultTest::namedJsonProducer);
  }

  private static ApplicationContextRunner withSerializer(Serializer<Object> values) {
    return runner()
        .withUserConfiguration(OnKafka.class)
        .withBean(
            DefaultKafkaProducerFactory.class,
            () -> new DefaultKafkaProducerFactory<>(Map.of(), new StringSerializer(), values));
  }

  /** As in Boot, both the template and its producer factory are beans. */
  private static ApplicationContextRunner withConverter(RecordMessageConverter converter) {
    DefaultKafkaProducerFactory<String, Object> factory =
        new DefaultKafkaProducerFactory<>(Map.of());
    KafkaTemplate<String, Object> template = new KafkaTemplate<>(factory);
    template.setMessageConverter(converter);
    return runner()
        .withUserConfiguration(OnKafka.class)
        .withBean(DefaultKafkaProducerFactory.class, () -> factory)
        .withBean(KafkaTemplate.class, () -> template);
  }

  private static DefaultKafkaProducerFactory<String, Object> namedJsonProducer() {
    return new DefaultKafkaProducerFactory<>(
        Map.of("value.serializer", JacksonJsonSerializer.class.getName()));
  }

  private static void assertKafkaRefuses(ApplicationContext context) {
    assertThatThrownBy(IdleContainers.kafka(context, "kafka"))
        .hasStackTraceContaining("without the ResultModule")
        .hasStackTraceContaining("result.messaging.reply=value");
  }

  private static void assertKafkaReplies(ApplicationContext context) throws Throwable {
    IdleContainers.kafka(context, "kafka").call();

    assertThat(context.getBean(ReplyTemplate.class).producer.history())
        .singleElement()
        .extracting(ProducerRecord::value)
        .isInstanceOf(Result.Err.class);
  }

  @ParameterizedTest
  @ValueSource(classes = {OnKafka.class, OnRabbit.class, OnJms.class})
  void sendToIsWarnedOfAtStartUp(Class<?> listener) {
    assertThat(warningsOf(runner().withUserConfiguration(listener), context -> {}))
        .singleElement()
        .asString()
        .contains(listener.getSimpleName() + ".on()", "We recommend result.messaging.reply=value");
  }

  @Test
  void severalListenersGiveOneWarning() {
    assertThat(
            warningsOf(
                runner().withUserConfiguration(OnKafka.class, OnRabbit.class, OnJms.class),
                context -> {}))
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"result", "value"})
  void eitherValueSilencesIt(String mode) {
    assertThat(
            warningsOf(
                runner()
                    .withUserConfiguration(OnKafka.class, OnRabbit.class, OnJms.class)
                    .withPropertyValues("result.messaging.reply=" + mode),
                context -> assertThat(context).hasNotFailed()))
        .isEmpty();
  }

  @Test
  void withoutSendToTheFirstReplyIsWarnedOf() {
    ApplicationContextRunner runner = runner().withUserConfiguration(WithoutSendTo.class);
    assertThat(
            warningsOf(runner, context -> IdleContainers.rabbit(context, "asked", mock()).call()))
        .isEmpty();
    assertThat(
            warningsOf(
                runner,
                context -> {
                  for (int i = 0; i < 2; i++) {
                    MessageProperties request = new MessageProperties();
                    request.setReplyTo("back");
                    IdleContainers.rabbit(context, "asked", mock(), request).call();
                  }
                }))
        .singleElement()
        .asString()
        .contains("WithoutSendTo.on() replies with its Result");
  }

  @Test
  void kafkaJsonSerializerThatIsNamedInPropertiesFailsTheMessage() {
    withNamedJsonSerializer(runner())
        .withUserConfiguration(OnKafka.class)
        .run(ReplyDefaultTest::assertKafkaRefuses);
  }

  @Test
  void kafkaJsonSerializerAsAnInstanceNeedsTheModule() {
    withSerializer(new JacksonJsonSerializer<>()).run(ReplyDefaultTest::assertKafkaRefuses);
    withSerializer(new JacksonJsonSerializer<>() {}).run(ReplyDefaultTest::assertKafkaRefuses);
    withSerializer(
            new JacksonJsonSerializer<>(
                JsonMapper.builder()
                    .propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE)
                    .build()))
        .run(ReplyDefaultTest::assertKafkaRefuses);
    withSerializer(
            new JacksonJsonSerializer<>(JsonMapper.builder().addModule(new ResultModule()).build()))
        .run(ReplyDefaultTest::assertKafkaReplies);
  }

  @Test
  void kafkaReplyIsSentBesideARoutingTemplateAndANamedSerializerIsWarnedOf() {
    ApplicationContextRunner runner =
        runner()
            .withUserConfiguration(OnKafka.class)
            .withPropertyValues("result.messaging.reply=result")
            .withBean(RoutingKafkaTemplate.class, () -> new RoutingKafkaTemplate(Map.of()));

    assertThat(warningsOf(runner, ReplyDefaultTest::assertKafkaReplies)).isEmpty();
    List<String> atStartUp = warningsOf(withNamedJsonSerializer(runner), context -> {});
    assertThat(atStartUp)
        .singleElement()
        .asString()
        .contains("OnKafka.on()", "without the ResultModule");
    assertThat(warningsOf(withNamedJsonSerializer(runner), ReplyDefaultTest::assertKafkaReplies))
        .isEqualTo(atStartUp);
  }

  @Test
  void lazyProducerIsCreatedByTheFirstReplyAndFailsIt() {
    runner()
        .withUserConfiguration(OnKafka.class)
        .withBean(
            "lazy",
            KafkaTemplate.class,
            () -> new KafkaTemplate<>(namedJsonProducer()),
            definition -> definition.setLazyInit(true))
        .run(
            context -> {
              assertThat(context.getBeanFactory().containsSingleton("lazy")).isFalse();
              assertKafkaRefuses(context);
            });
  }

  @Test
  void lazyProducerWithAnotherSerializerLetsTheReplyLeave() {
    withNamedJsonSerializer(runner())
        .withUserConfiguration(OnKafka.class)
        .withBean(
            "lazy",
            KafkaTemplate.class,
            () -> new KafkaTemplate<>(new DefaultKafkaProducerFactory<>(Map.of())),
            definition -> definition.setLazyInit(true))
        .run(ReplyDefaultTest::assertKafkaReplies);
  }

  @Test
  void lazyProducerThatCannotBeCreatedDoesNotFailTheReply() {
    runner()
        .withUserConfiguration(OnKafka.class)
        .withBean(
            "broken",
            KafkaTemplate.class,
            () -> {
              throw new IllegalStateException("not configured");
            },
            definition -> definition.setLazyInit(true))
        .run(ReplyDefaultTest::assertKafkaReplies);
  }

  @Test
  void producerThatCannotBeUsedDoesNotStopStartUp() {
    withNamedJsonSerializer(runner())
        .withUserConfiguration(OnKafka.class)
        .withBean(
            "configuredTwice",
            DefaultKafkaProducerFactory.class,
            () ->
                new DefaultKafkaProducerFactory<>(
                    Map.of(JacksonJsonSerializer.ADD_TYPE_INFO_HEADERS, false),
                    new StringSerializer(),
                    new JacksonJsonSerializer<>().noTypeInfo()))
        .run(ReplyDefaultTest::assertKafkaRefuses);
  }

  @Test
  void producerInAParentContextIsChecked() {
    withNamedJsonSerializer(new ApplicationContextRunner())
        .run(
            parent ->
                runner()
                    .withParent(parent)
                    .withUserConfiguration(OnKafka.class)
                    .run(ReplyDefaultTest::assertKafkaRefuses));
  }

  @Test
  void jsonMessageConverterOfATemplateNeedsTheModule() {
    JsonMapper withModule = JsonMapper.builder().addModule(new ResultModule()).build();

    withConverter(new StringJacksonJsonMessageConverter())
        .run(ReplyDefaultTest::assertKafkaRefuses);
    withConverter(new ByteArrayJacksonJsonMessageConverter())
        .run(ReplyDefaultTest::assertKafkaRefuses);
    withConverter(new BytesJacksonJsonMessageConverter()).run(ReplyDefaultTest::assertKafkaRefuses);
    withConverter(new StringJacksonJsonMessageConverter(withModule))
        .run(ReplyDefaultTest::assertKafkaReplies);
  }

  @Test
  void nullBeanIsNoProducer() {
    withNamedJsonSerializer(runner())
        .withUserConfiguration(OnKafka.class, NullTemplate.class)
        .run(ReplyDefaultTest::assertKafkaRefuses);
  }

  @Test
  void secondEnvironmentBeanDoesNotFailTheReply() {
    runner()
        .withUserConfiguration(OnKafka.class)
        .withBean("other", Environment.class, StandardEnvironment::new)
        .run(ReplyDefaultTest::assertKafkaReplies);
  }

  @Test
  void rabbitReturnsTheExceptionOfAnErrorThatIsNotSerializable() {
    runner()
        .withUserConfiguration(ReturningExceptions.class)
        .withPropertyValues("result.messaging.reply=value")
        .run(
            context -> {
              MessageProperties request = new MessageProperties();
              request.setReplyTo("back");
              Channel channel = mock();
              IdleContainers.rabbit(context, "returning", channel, request).call();
              ArgumentCaptor<byte[]> body = ArgumentCaptor.forClass(byte[].class);
              verify(channel).basicPublish(any(), eq("back"), anyBoolean(), any(), body.capture());
              assertThat(
                      (RemoteInvocationResult)
                          new ObjectInputStream(new ByteArrayInputStream(body.getValue()))
                              .readObject())
                  .extracting(RemoteInvocationResult::getException)
                  .isInstanceOf(ErrException.class);
            });
  }
}
