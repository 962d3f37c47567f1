package io.github.resultify.spring.messaging;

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
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.kafka.annotation.KafkaHandler;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.messaging.handler.annotation.SendTo;

/** Makes a message listener's Err a failure. Switched by {@code result.messaging.enabled}. */
@AutoConfiguration
@ConditionalOnClass(SendTo.class)
@ConditionalOnProperty(
    name = "result.messaging.enabled",
    havingValue = "true",
    matchIfMissing = true)
@ImportRuntimeHints(ListenerMethods.Hints.class)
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
  static class ForKafka {
    @Bean
    KafkaListeners resultKafkaListeners(BeanFactory beans) {
      return new KafkaListeners(beans);
    }

    @Bean
    PlaceSupport resultKafkaSupport() {
      return support(ErrAsException::reaches, List.of(KafkaListener.class, KafkaHandler.class));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(RabbitListener.class)
  static class ForRabbit {
    @Bean
    RabbitListeners resultRabbitListeners(BeanFactory beans) {
      return new RabbitListeners(beans);
    }

    @Bean
    PlaceSupport resultRabbitSupport() {
      return support(ErrAsException::reaches, List.of(RabbitListener.class, RabbitHandler.class));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({JmsListener.class, JMSException.class})
  static class ForJms {
    @Bean
    JmsListeners resultJmsListeners(BeanFactory beans) {
      return new JmsListeners(beans);
    }

    /** JMS waits for no future. */
    @Bean
    PlaceSupport resultJmsSupport() {
      return support(method -> !method.shape().isLate(), List.of(JmsListener.class));
    }
  }
}
