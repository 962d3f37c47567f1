package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.amqp.rabbit.annotation.RabbitListenerConfigurer;
import org.springframework.amqp.rabbit.config.RabbitListenerConfigUtils;
import org.springframework.amqp.rabbit.listener.MethodRabbitListenerEndpoint;
import org.springframework.amqp.rabbit.listener.MultiMethodRabbitListenerEndpoint;
import org.springframework.amqp.rabbit.listener.RabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpoint;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistrar;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.messaging.Message;

/** Sees each RabbitMQ endpoint on its way to the registry. */
record RabbitListeners(BeanFactory beans) implements RabbitListenerConfigurer {

  @Override
  public void configureRabbitListeners(RabbitListenerEndpointRegistrar registrar) {
    RabbitListenerEndpointRegistry registry =
        Objects.requireNonNullElseGet(
            registrar.getEndpointRegistry(),
            () ->
                beans.getBean(
                    RabbitListenerConfigUtils.RABBIT_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
                    RabbitListenerEndpointRegistry.class));
    registrar.setEndpointRegistry(
        new RabbitListenerEndpointRegistry() {
          @Override
          public void registerListenerContainer(
              RabbitListenerEndpoint endpoint,
              RabbitListenerContainerFactory<?> factory,
              boolean start) {
            if (endpoint instanceof MethodRabbitListenerEndpoint methods) {
              methods.setMessageHandlerMethodFactory(
                  ListenerMethods.of(
                      methods,
                      ResultInventory.of(beans),
                      methods instanceof MultiMethodRabbitListenerEndpoint,
                      RabbitListeners::hasReplyAddress));
            }
            registry.registerListenerContainer(endpoint, factory, start);
          }
        });
  }

  /** A batch has no reply, and comes without such a message. */
  private static boolean hasReplyAddress(
      Message<?> message, @Nullable Object[] provided, boolean hasSendTo) {
    return Stream.of(provided)
        .anyMatch(
            argument ->
                argument instanceof org.springframework.amqp.core.Message amqp
                    && amqp.getMessageProperties().getReplyTo() != null);
  }
}
