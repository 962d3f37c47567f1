package com.example.compatibility.listeners;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import com.example.compatibility.BankError;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import jakarta.jms.TextMessage;
import java.util.Collections;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.common.serialization.StringSerializer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.rabbit.annotation.EnableRabbit;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.annotation.RabbitListenerConfigurer;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.ConnectionFactory;
import org.springframework.amqp.rabbit.listener.AbstractMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistrar;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.amqp.rabbit.listener.api.ChannelAwareMessageListener;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.jms.listener.SessionAwareMessageListener;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.AcknowledgingConsumerAwareMessageListener;
import org.springframework.kafka.mock.MockProducerFactory;
import org.springframework.messaging.handler.annotation.SendTo;

/** Hands each container's listener a message, so no broker is needed. */
@SpringBootTest
@Import(MessagesTest.Listeners.class)
class MessagesTest {

  private static final MockProducer<String, String> REPLIES =
      new MockProducer<>(true, (Partitioner) null, new StringSerializer(), new StringSerializer());

  @EnableKafka
  @EnableRabbit
  @EnableJms
  static class Listeners implements RabbitListenerConfigurer {
    RabbitListenerEndpointRegistrar registrar;

    @Override
    public void configureRabbitListeners(RabbitListenerEndpointRegistrar registrar) {
      this.registrar = registrar;
    }

    @Bean
    static ConcurrentKafkaListenerContainerFactory<String, String> kafkaListenerContainerFactory() {
      var factory = new ConcurrentKafkaListenerContainerFactory<String, String>();
      factory.setConsumerFactory(new DefaultKafkaConsumerFactory<>(Map.of()));
      factory.setAutoStartup(false);
      factory.setReplyTemplate(new KafkaTemplate<>(new MockProducerFactory<>(() -> REPLIES)));
      return factory;
    }

    @Bean
    static SimpleRabbitListenerContainerFactory rabbitListenerContainerFactory() {
      var factory = new SimpleRabbitListenerContainerFactory();
      factory.setConnectionFactory(mock(ConnectionFactory.class));
      factory.setChannelTransacted(true);
      factory.setAutoStartup(false);
      return factory;
    }

    @Bean
    static DefaultJmsListenerContainerFactory jmsListenerContainerFactory() {
      var factory = new DefaultJmsListenerContainerFactory();
      factory.setConnectionFactory(mock(jakarta.jms.ConnectionFactory.class));
      factory.setAutoStartup(false);
      return factory;
    }

    @KafkaListener(id = "bank", topics = "bank")
    @RabbitListener(id = "bank", queues = "bank")
    @JmsListener(id = "bank", destination = "bank")
    Result<Integer, BankError> receive(String outcome) {
      return Outcomes.of(outcome);
    }

    @KafkaListener(id = "reply", topics = "bank")
    @RabbitListener(id = "reply", queues = "bank")
    @SendTo("!{source.headers.containsKey('absent') == false ? 'replies' : null}")
    Result<String, String> reply(String outcome) {
      return Result.err(outcome);
    }
  }

  private static void onlyTheErrFails(Function<String, ThrowingCallable> delivery) {
    assertThatCode(delivery.apply("ok")).doesNotThrowAnyException();
    assertThatThrownBy(delivery.apply("err")).hasRootCauseInstanceOf(ErrException.class);
  }

  @Test
  @SuppressWarnings("unchecked")
  void kafka(@Autowired KafkaListenerEndpointRegistry registry) {
    var listener =
        (AcknowledgingConsumerAwareMessageListener<String, String>)
            registry.getListenerContainer("bank").getContainerProperties().getMessageListener();

    onlyTheErrFails(
        outcome ->
            () ->
                listener.onMessage(new ConsumerRecord<>("bank", 0, 0, "key", outcome), null, null));
  }

  @Test
  void rabbit(@Autowired RabbitListenerEndpointRegistry registry) {
    var listener =
        (ChannelAwareMessageListener)
            ((AbstractMessageListenerContainer) registry.getListenerContainer("bank"))
                .getMessageListener();
    MessageProperties text = new MessageProperties();
    text.setContentType("text/plain");

    onlyTheErrFails(
        outcome ->
            () ->
                listener.onMessage(
                    new Message(outcome.getBytes(UTF_8), text),
                    mock(com.rabbitmq.client.Channel.class)));
  }

  @Test
  @SuppressWarnings("unchecked")
  void jms(@Autowired JmsListenerEndpointRegistry registry) {
    var listener =
        (SessionAwareMessageListener<TextMessage>)
            ((DefaultMessageListenerContainer) registry.getListenerContainer("bank"))
                .getMessageListener();

    onlyTheErrFails(
        outcome ->
            () -> {
              TextMessage message = mock();
              when(message.getText()).thenReturn(outcome);
              when(message.getPropertyNames()).thenReturn(Collections.emptyEnumeration());
              listener.onMessage(message, mock(jakarta.jms.Session.class));
            });
  }

  @Test
  @SuppressWarnings("unchecked")
  void kafkaReplyThatCannotBeSerializedFails(@Autowired KafkaListenerEndpointRegistry registry) {
    var listener =
        (AcknowledgingConsumerAwareMessageListener<String, String>)
            registry.getListenerContainer("reply").getContainerProperties().getMessageListener();

    assertThatThrownBy(
            () -> listener.onMessage(new ConsumerRecord<>("bank", 0, 0, "key", "no"), null, null))
        .hasStackTraceContaining("result.messaging.reply")
        .hasRootCauseInstanceOf(ClassCastException.class);
  }

  @Test
  void rabbitRollsBackBeforeAnErrIsTheReply(@Autowired Listeners listeners) throws Exception {
    var container =
        (AbstractMessageListenerContainer)
            listeners.registrar.getEndpointRegistry().getListenerContainer("reply");
    MessageProperties text = new MessageProperties();
    text.setContentType("text/plain");
    com.rabbitmq.client.Channel channel = mock();

    ((ChannelAwareMessageListener) container.getMessageListener())
        .onMessage(new Message("no".getBytes(UTF_8), text), channel);

    verify(channel).txRollback();
  }
}
