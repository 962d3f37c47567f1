package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.EarlyConfiguration;
import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.contract.PlaceSupport;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import jakarta.jms.JMSException;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.amqp.rabbit.annotation.RabbitHandler;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.annotation.RabbitListenerConfigurer;
import org.springframework.amqp.rabbit.config.RabbitListenerConfigUtils;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistrar;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.annotation.JmsListenerConfigurer;
import org.springframework.jms.config.JmsListenerConfigUtils;
import org.springframework.jms.config.JmsListenerEndpointRegistrar;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.kafka.annotation.KafkaHandler;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.KafkaListenerConfigurer;
import org.springframework.kafka.config.KafkaListenerConfigUtils;
import org.springframework.kafka.config.KafkaListenerEndpointRegistrar;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.retrytopic.RetryTopicConfiguration;
import org.springframework.messaging.handler.annotation.SendTo;

/**
 * Makes a message listener's Err a failure.
 *
 * <p>To switch this off, set {@code result.messaging.enabled} to {@code false}, or exclude the
 * class:
 *
 * <pre>{@code
 * @SpringBootApplication(exclude = ResultMessagingAutoConfiguration.class)
 * class Application {}
 * }</pre>
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnClass(SendTo.class)
@ConditionalOnProperty(
    name = "result.messaging.enabled",
    havingValue = "true",
    matchIfMissing = true)
@ImportRuntimeHints(MessagingHints.class)
// The listener configurers run in the order of their beans, and ours must see the final registry.
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
public final class ResultMessagingAutoConfiguration {

  ResultMessagingAutoConfiguration() {}

  private static PlaceSupport support(
      Predicate<ResultMethod> reached, List<Class<? extends Annotation>> annotations) {
    return new PlaceSupport(
        Place.MESSAGE_MAPPING,
        reached.and(
            method ->
                annotations.stream()
                    .anyMatch(
                        MergedAnnotations.from(
                                method.method(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                            ::isPresent)));
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(KafkaListener.class)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultKafkaConfiguration extends EarlyConfiguration {
    @Bean
    RegistrarHook resultifyKafkaHook() {
      return new RegistrarHook(
          new Broker(
              Place.KAFKA_LISTENER,
              KafkaListenerEndpointRegistry.class,
              KafkaListenerConfigUtils.KAFKA_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
              KafkaListenerConfigUtils.KAFKA_LISTENER_ANNOTATION_PROCESSOR_BEAN_NAME,
              List.of(KafkaListenerConfigurer.class, RetryTopicConfiguration.class),
              KafkaEndpoint::prepare),
          context());
    }

    @Bean
    KafkaConfigurer resultifyKafkaListeners(@Qualifier("resultifyKafkaHook") RegistrarHook hook) {
      return new KafkaConfigurer(hook);
    }

    record KafkaConfigurer(RegistrarHook hook)
        implements KafkaListenerConfigurer, RegistrarHook.Configurer {
      @Override
      public void configureKafkaListeners(KafkaListenerEndpointRegistrar registrar) {
        hook.configure(
            new RegistrarHook.Registrar(
                registrar::getEndpointRegistry,
                registry ->
                    registrar.setEndpointRegistry((KafkaListenerEndpointRegistry) registry)));
      }
    }

    @Bean
    PlaceSupport resultifyKafkaSupport() {
      return support(ErrAsException::reaches, List.of(KafkaListener.class, KafkaHandler.class));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(RabbitListener.class)
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultRabbitConfiguration extends EarlyConfiguration {
    @Bean
    RegistrarHook resultifyRabbitHook() {
      return new RegistrarHook(
          new Broker(
              Place.RABBIT_LISTENER,
              RabbitListenerEndpointRegistry.class,
              RabbitListenerConfigUtils.RABBIT_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
              RabbitListenerConfigUtils.RABBIT_LISTENER_ANNOTATION_PROCESSOR_BEAN_NAME,
              List.of(RabbitListenerConfigurer.class),
              RabbitEndpoint::prepare),
          context());
    }

    @Bean
    RabbitConfigurer resultifyRabbitListeners(
        @Qualifier("resultifyRabbitHook") RegistrarHook hook) {
      return new RabbitConfigurer(hook);
    }

    record RabbitConfigurer(RegistrarHook hook)
        implements RabbitListenerConfigurer, RegistrarHook.Configurer {
      @Override
      public void configureRabbitListeners(RabbitListenerEndpointRegistrar registrar) {
        hook.configure(
            new RegistrarHook.Registrar(
                registrar::getEndpointRegistry,
                registry ->
                    registrar.setEndpointRegistry((RabbitListenerEndpointRegistry) registry)));
      }
    }

    @Bean
    PlaceSupport resultifyRabbitSupport() {
      return support(ErrAsException::reaches, List.of(RabbitListener.class, RabbitHandler.class));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({JmsListener.class, JMSException.class})
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static class ResultJmsConfiguration extends EarlyConfiguration {
    @Bean
    RegistrarHook resultifyJmsHook() {
      return new RegistrarHook(
          new Broker(
              Place.JMS_LISTENER,
              JmsListenerEndpointRegistry.class,
              JmsListenerConfigUtils.JMS_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
              JmsListenerConfigUtils.JMS_LISTENER_ANNOTATION_PROCESSOR_BEAN_NAME,
              List.of(JmsListenerConfigurer.class),
              JmsEndpoint::prepare),
          context());
    }

    @Bean
    JmsConfigurer resultifyJmsListeners(@Qualifier("resultifyJmsHook") RegistrarHook hook) {
      return new JmsConfigurer(hook);
    }

    record JmsConfigurer(RegistrarHook hook)
        implements JmsListenerConfigurer, RegistrarHook.Configurer {
      @Override
      public void configureJmsListeners(JmsListenerEndpointRegistrar registrar) {
        hook.configure(
            new RegistrarHook.Registrar(
                registrar::getEndpointRegistry,
                registry -> registrar.setEndpointRegistry((JmsListenerEndpointRegistry) registry)));
      }
    }

    /** JMS waits for no future. */
    @Bean
    PlaceSupport resultifyJmsSupport() {
      return support(method -> !method.shape().isLate(), List.of(JmsListener.class));
    }
  }
}
