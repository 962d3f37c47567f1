package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.kafka.annotation.KafkaListenerConfigurer;
import org.springframework.kafka.config.KafkaListenerConfigUtils;
import org.springframework.kafka.config.KafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerEndpoint;
import org.springframework.kafka.config.KafkaListenerEndpointRegistrar;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.config.MethodKafkaListenerEndpoint;
import org.springframework.kafka.config.MultiMethodKafkaListenerEndpoint;
import org.springframework.kafka.support.KafkaHeaders;
import org.springframework.messaging.Message;

/**
 * Sees each Kafka endpoint on its way to the registry. A factory on the registrar would lose
 * Kafka's converters.
 */
record KafkaListeners(BeanFactory beans) implements KafkaListenerConfigurer {

  @Override
  public void configureKafkaListeners(KafkaListenerEndpointRegistrar registrar) {
    KafkaListenerEndpointRegistry registry =
        Objects.requireNonNullElseGet(
            registrar.getEndpointRegistry(),
            () ->
                beans.getBean(
                    KafkaListenerConfigUtils.KAFKA_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
                    KafkaListenerEndpointRegistry.class));
    registrar.setEndpointRegistry(
        new KafkaListenerEndpointRegistry() {
          @Override
          public void registerListenerContainer(
              KafkaListenerEndpoint endpoint,
              KafkaListenerContainerFactory<?> factory,
              boolean start) {
            if (endpoint instanceof MethodKafkaListenerEndpoint<?, ?> methods) {
              methods.setMessageHandlerMethodFactory(
                  ListenerMethods.of(
                      methods,
                      ResultInventory.of(beans),
                      methods instanceof MultiMethodKafkaListenerEndpoint<?, ?>,
                      KafkaListeners::hasReplyAddress));
            }
            registry.registerListenerContainer(endpoint, factory, start);
          }
        });
  }

  /** Kafka replies only under {@code @SendTo}. */
  private static boolean hasReplyAddress(
      Message<?> message, @Nullable Object[] provided, boolean hasSendTo) {
    return hasSendTo && message.getHeaders().containsKey(KafkaHeaders.REPLY_TOPIC);
  }
}
