package io.github.resultify.spring.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.rabbitmq.client.Channel;
import io.github.resultify.spring.TestApp;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.rabbit.annotation.EnableRabbit;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.amqp.rabbit.listener.SimpleMessageListenerContainer;
import org.springframework.amqp.rabbit.listener.api.ChannelAwareMessageListener;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.jms.listener.SessionAwareMessageListener;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.BatchMessageListener;
import org.springframework.kafka.listener.GenericMessageListener;

/** Containers of all three brokers that never start. A test hands their listeners a message. */
@EnableKafka
@EnableRabbit
@EnableJms
class IdleContainers {

  static final ApplicationContextRunner RUNNER =
      new ApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withPropertyValues("result.messaging.reply=result")
          .withUserConfiguration(IdleContainers.class);

  @Bean
  static ConcurrentKafkaListenerContainerFactory<String, String> kafkaListenerContainerFactory() {
    var factory = new ConcurrentKafkaListenerContainerFactory<String, String>();
    factory.setConsumerFactory(new DefaultKafkaConsumerFactory<>(Map.of()));
    factory.setAutoStartup(false);
    return factory;
  }

  @Bean
  static SimpleRabbitListenerContainerFactory rabbitListenerContainerFactory() {
    var factory = new SimpleRabbitListenerContainerFactory();
    factory.setConnectionFactory(
        mock(org.springframework.amqp.rabbit.connection.ConnectionFactory.class));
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

  @SuppressWarnings("unchecked")
  static ThrowingCallable kafka(ApplicationContext context, String id) {
    var listener =
        (GenericMessageListener<Object>)
            context
                .getBean(KafkaListenerEndpointRegistry.class)
                .getListenerContainer(id)
                .getContainerProperties()
                .getMessageListener();
    var record = new ConsumerRecord<>("in", 0, 0, "key", "text");
    Object data = BatchMessageListener.class.isInstance(listener) ? List.of(record) : record;
    return () -> listener.onMessage(data, null, null);
  }

  static ThrowingCallable rabbit(ApplicationContext context, String id, Channel channel) {
    return rabbit(context, id, channel, new MessageProperties());
  }

  static ThrowingCallable rabbit(
      ApplicationContext context, String id, Channel channel, MessageProperties text) {
    var container =
        (SimpleMessageListenerContainer)
            context.getBean(RabbitListenerEndpointRegistry.class).getListenerContainer(id);
    text.setContentType("text/plain");
    var message = new org.springframework.amqp.core.Message("text".getBytes(UTF_8), text);
    var listener = (ChannelAwareMessageListener) container.getMessageListener();
    return container.isConsumerBatchEnabled()
        ? () -> listener.onMessageBatch(List.of(message), channel)
        : () -> listener.onMessage(message, channel);
  }

  static ThrowingCallable jms(ApplicationContext context, String id) {
    return jms(context, id, mock(Session.class));
  }

  @SuppressWarnings("unchecked")
  static ThrowingCallable jms(ApplicationContext context, String id, Session session) {
    var container =
        (DefaultMessageListenerContainer)
            context.getBean(JmsListenerEndpointRegistry.class).getListenerContainer(id);
    return () -> {
      TextMessage message = mock();
      when(message.getText()).thenReturn("text");
      when(message.getPropertyNames()).thenReturn(Collections.emptyEnumeration());
      ((SessionAwareMessageListener<TextMessage>) container.getMessageListener())
          .onMessage(message, session);
    };
  }
}
