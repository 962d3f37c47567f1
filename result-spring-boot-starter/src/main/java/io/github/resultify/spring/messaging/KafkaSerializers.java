package io.github.resultify.spring.messaging;

import static org.springframework.context.ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.core.RoutingKafkaTemplate;

/** Tells whether a reply would be written by a mapper that knows nothing of Result. */
final class KafkaSerializers {

  private static final Set<String> JSON =
      Set.of(
          "org.springframework.kafka.support.serializer.JsonSerializer",
          "org.springframework.kafka.support.serializer.JacksonJsonSerializer");

  private KafkaSerializers() {}

  /**
   * No public method gives a listener's reply template, so this is true only if it holds for all
   * producers that are beans.
   */
  static boolean lackResultModule(ListableBeanFactory beans) {
    List<Object> factories =
        new ArrayList<>(beans.getBeansOfType(ProducerFactory.class, false, false).values());
    for (KafkaTemplate<?, ?> template :
        beans.getBeansOfType(KafkaTemplate.class, false, false).values()) {
      if (template instanceof RoutingKafkaTemplate) {
        // It throws when it is asked for its producer factory.
        return false;
      }
      factories.add(template.getProducerFactory());
    }
    return beans
            .getBean(ENVIRONMENT_BEAN_NAME, Environment.class)
            .getProperty("result.jackson.enabled", Boolean.class, true)
        && !factories.isEmpty()
        && factories.stream().allMatch(KafkaSerializers::namesJsonSerializer);
  }

  private static boolean namesJsonSerializer(Object any) {
    if (!(any instanceof DefaultKafkaProducerFactory<?, ?> factory)
        || factory.getValueSerializer() != null) {
      return false;
    }
    Object named =
        factory.getConfigurationProperties().get(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG);
    return JSON.contains(
        named instanceof Class<?> type ? type.getName() : String.valueOf(named).strip());
  }
}
