package io.github.resultify.spring.messaging;

import static org.springframework.context.ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serializer;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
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

  private static final Pattern IS_ERR_GETTER = Pattern.compile("(?i)\"err\"\\s*:\\s*false");

  private static final List<Class<?>> PRODUCERS =
      List.of(ProducerFactory.class, KafkaTemplate.class);

  /** How many of the application's producers have such a mapper. */
  enum Share {
    NONE,
    SOME,
    ALL
  }

  private KafkaSerializers() {}

  /**
   * No public method gives a listener's reply template, so this looks at all producers that are
   * beans. It creates the lazy ones, because the reply template may be among them.
   */
  static Share lackingResultModule(ConfigurableListableBeanFactory beans) {
    if (!usesModule(beans)) {
      return Share.NONE;
    }
    List<Object> producers = namesIn(beans).flatMap(name -> producer(name, beans)).toList();
    long lacking = producers.stream().filter(KafkaSerializers::writesGetters).count();
    return lacking == 0 ? Share.NONE : lacking < producers.size() ? Share.SOME : Share.ALL;
  }

  /** The check for start-up, which must not create a lazy bean. */
  static boolean anyExistingLacksResultModule(ConfigurableListableBeanFactory beans) {
    return usesModule(beans)
        && namesIn(beans)
            .filter(beans::containsSingleton)
            .flatMap(name -> producer(name, beans))
            .anyMatch(KafkaSerializers::writesGetters);
  }

  private static Stream<String> namesIn(ConfigurableListableBeanFactory beans) {
    return PRODUCERS.stream()
        .flatMap(type -> Stream.of(beans.getBeanNamesForType(type, false, false)));
  }

  /** A bean that is null, or cannot be created, sends no reply. */
  private static Stream<Object> producer(String name, ConfigurableListableBeanFactory beans) {
    try {
      return Stream.of(beans.getBean(name))
          .filter(bean -> PRODUCERS.stream().anyMatch(type -> type.isInstance(bean)));
    } catch (BeansException broken) {
      return Stream.empty();
    }
  }

  private static boolean usesModule(ConfigurableListableBeanFactory beans) {
    return beans
        .getBean(ENVIRONMENT_BEAN_NAME, Environment.class)
        .getProperty("result.jackson.enabled", Boolean.class, true);
  }

  private static boolean writesGetters(Object producer) {
    // A routing template throws when it is asked for its factory.
    if (producer instanceof KafkaTemplate<?, ?> template
        && !(template instanceof RoutingKafkaTemplate)) {
      return writesGetters(template.getProducerFactory());
    }
    if (!(producer instanceof DefaultKafkaProducerFactory<?, ?> factory)) {
      return false;
    }
    Serializer<?> instance = factory.getValueSerializer();
    if (instance != null) {
      // Another kind of serializer might call a schema registry.
      return TypeHierarchy.includes(instance.getClass(), JSON) && writesGettersInATrial(instance);
    }
    // A serializer that is only named builds a mapper of its own.
    Object named =
        factory.getConfigurationProperties().get(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG);
    return JSON.contains(
        named instanceof Class<?> type ? type.getName() : String.valueOf(named).strip());
  }

  @SuppressWarnings("unchecked") // A JSON serializer takes any object.
  private static boolean writesGettersInATrial(Serializer<?> serializer) {
    try {
      byte[] json = ((Serializer<Object>) serializer).serialize("", Result.ok(""));
      return IS_ERR_GETTER.matcher(new String(json, StandardCharsets.UTF_8)).find();
    } catch (RuntimeException refused) {
      return false;
    }
  }
}
