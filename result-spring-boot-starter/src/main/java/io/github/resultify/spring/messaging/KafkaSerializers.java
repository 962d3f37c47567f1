package io.github.resultify.spring.messaging;

import static org.springframework.context.ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.core.ProducerFactory;
import org.springframework.kafka.core.RoutingKafkaTemplate;
import org.springframework.kafka.support.converter.RecordMessageConverter;
import org.springframework.messaging.support.GenericMessage;

/** Tells whether a reply would be written by a mapper that knows nothing of Result. */
final class KafkaSerializers {

  private static final Set<String> JSON =
      Set.of(
          "org.springframework.kafka.support.serializer.JsonSerializer",
          "org.springframework.kafka.support.serializer.JacksonJsonSerializer",
          "org.springframework.kafka.support.converter.JsonMessageConverter",
          "org.springframework.kafka.support.converter.JacksonJsonMessageConverter");

  private static final Pattern IS_ERR_GETTER = Pattern.compile("(?i)\"err\"\\s*:\\s*false");

  private static final List<Class<?>> PRODUCERS =
      List.of(ProducerFactory.class, KafkaTemplate.class);

  /** How many of the application's producers have such a mapper. */
  enum Share {
    NONE,
    SOME,
    ALL
  }

  /** A producer factory or a template, and in the latter case the factory that it sends through. */
  private record Producer(Object bean, @Nullable Object factory, boolean writesGetters) {}

  private KafkaSerializers() {}

  /**
   * No public method gives a listener's reply template, so this looks at all producers that are
   * beans. It creates the lazy ones, because the reply template may be among them.
   */
  static Share lackingResultModule(ConfigurableListableBeanFactory beans) {
    if (!usesModule(beans)) {
      return Share.NONE;
    }
    List<Producer> all = namesIn(beans).flatMap(name -> producer(name, beans)).toList();
    // A template counts in place of its factory, because its converter may do the writing.
    List<Producer> senders =
        all.stream()
            .filter(one -> all.stream().noneMatch(other -> one.bean().equals(other.factory())))
            .toList();
    long lacking = senders.stream().filter(Producer::writesGetters).count();
    return lacking == 0 ? Share.NONE : lacking < senders.size() ? Share.SOME : Share.ALL;
  }

  /** The check for start-up, which must not create a lazy bean. */
  static boolean anyExistingLacksResultModule(ConfigurableListableBeanFactory beans) {
    return usesModule(beans)
        && namesIn(beans)
            .filter(beans::containsSingleton)
            .flatMap(name -> producer(name, beans))
            .anyMatch(Producer::writesGetters);
  }

  private static Stream<String> namesIn(ConfigurableListableBeanFactory beans) {
    return PRODUCERS.stream()
        .map(type -> BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, false, false))
        .flatMap(Stream::of);
  }

  /** A bean that is null, or cannot be created or configured here, sends no reply. */
  private static Stream<Producer> producer(String name, ConfigurableListableBeanFactory beans) {
    try {
      Object bean = beans.getBean(name);
      // A routing template throws when it is asked for its factory.
      if (bean instanceof KafkaTemplate<?, ?> template && !(bean instanceof RoutingKafkaTemplate)) {
        ProducerFactory<?, ?> factory = template.getProducerFactory();
        return Stream.of(
            new Producer(
                bean,
                factory,
                convertsGetters(template.getMessageConverter()) || serializesGetters(factory)));
      }
      return PRODUCERS.stream().anyMatch(type -> type.isInstance(bean))
          ? Stream.of(new Producer(bean, null, serializesGetters(bean)))
          : Stream.empty();
    } catch (RuntimeException unusable) {
      return Stream.empty();
    }
  }

  private static boolean usesModule(ConfigurableListableBeanFactory beans) {
    return beans
        .getBean(ENVIRONMENT_BEAN_NAME, Environment.class)
        .getProperty("result.jackson.enabled", Boolean.class, true);
  }

  private static boolean convertsGetters(RecordMessageConverter converter) {
    return writesGettersInATrial(
        converter, ok -> converter.fromMessage(new GenericMessage<>(ok), "").value());
  }

  @SuppressWarnings("unchecked") // A JSON serializer takes any object.
  private static boolean serializesGetters(Object producer) {
    if (!(producer instanceof DefaultKafkaProducerFactory<?, ?> factory)) {
      return false;
    }
    Serializer<Object> instance = (Serializer<Object>) factory.getValueSerializer();
    if (instance != null) {
      return writesGettersInATrial(instance, ok -> instance.serialize("", ok));
    }
    // A serializer that is only named builds a mapper of its own.
    Object named =
        factory.getConfigurationProperties().get(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG);
    return JSON.contains(
        named instanceof Class<?> type ? type.getName() : String.valueOf(named).strip());
  }

  private static boolean writesGettersInATrial(
      Object writer, Function<Object, @Nullable Object> write) {
    // Another kind of serializer or converter might call a schema registry.
    if (!TypeHierarchy.includes(writer.getClass(), JSON)) {
      return false;
    }
    try {
      Object json = write.apply(Result.ok(""));
      return IS_ERR_GETTER
          .matcher(
              json instanceof byte[] bytes
                  ? new String(bytes, StandardCharsets.UTF_8)
                  : String.valueOf(json))
          .find();
    } catch (RuntimeException refused) {
      return false;
    }
  }
}
