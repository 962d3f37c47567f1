package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import jakarta.jms.JMSException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.jms.annotation.JmsListenerConfigurer;
import org.springframework.jms.config.JmsListenerConfigUtils;
import org.springframework.jms.config.JmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerEndpoint;
import org.springframework.jms.config.JmsListenerEndpointRegistrar;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.config.MethodJmsListenerEndpoint;
import org.springframework.messaging.Message;

/** Sees each JMS endpoint on its way to the registry. */
record JmsListeners(BeanFactory beans) implements JmsListenerConfigurer {

  @Override
  public void configureJmsListeners(JmsListenerEndpointRegistrar registrar) {
    JmsListenerEndpointRegistry registry =
        Objects.requireNonNullElseGet(
            registrar.getEndpointRegistry(),
            () ->
                beans.getBean(
                    JmsListenerConfigUtils.JMS_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
                    JmsListenerEndpointRegistry.class));
    registrar.setEndpointRegistry(
        new JmsListenerEndpointRegistry() {
          @Override
          public void registerListenerContainer(
              JmsListenerEndpoint endpoint, JmsListenerContainerFactory<?> factory, boolean start) {
            if (endpoint instanceof MethodJmsListenerEndpoint methods) {
              methods.setMessageHandlerMethodFactory(
                  ListenerMethods.of(
                      methods, ResultInventory.of(beans), true, JmsListeners::hasReplyAddress));
            }
            registry.registerListenerContainer(endpoint, factory, start);
          }
        });
  }

  private static boolean hasReplyAddress(
      Message<?> message, @Nullable Object[] provided, boolean hasSendTo) throws JMSException {
    return provided.length > 0
        && provided[0] instanceof jakarta.jms.Message jms
        && jms.getJMSReplyTo() != null;
  }
}
