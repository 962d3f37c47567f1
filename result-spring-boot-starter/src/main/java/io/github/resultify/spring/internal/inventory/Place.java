package io.github.resultify.spring.internal.inventory;

import java.lang.reflect.AnnotatedElement;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * A framework that calls a method and takes what it returns. Each is optional, so none is imported.
 */
public enum Place {
  /** Every message listener: its annotation carries this one. */
  MESSAGE_MAPPING("org.springframework.messaging.handler.annotation.MessageMapping"),
  KAFKA_LISTENER(
      "org.springframework.kafka.annotation.KafkaListener",
      "org.springframework.kafka.annotation.KafkaListeners",
      "org.springframework.kafka.annotation.KafkaHandler"),
  RABBIT_LISTENER(
      "org.springframework.amqp.rabbit.annotation.RabbitListener",
      "org.springframework.amqp.rabbit.annotation.RabbitListeners",
      "org.springframework.amqp.rabbit.annotation.RabbitHandler"),
  JMS_LISTENER(
      "org.springframework.jms.annotation.JmsListener",
      "org.springframework.jms.annotation.JmsListeners"),
  EVENT_LISTENER("org.springframework.context.event.EventListener"),
  SCHEDULED(
      "org.springframework.scheduling.annotation.Scheduled",
      "org.springframework.scheduling.annotation.Schedules"),
  ASYNC("org.springframework.scheduling.annotation.Async"),
  GRAPHQL(
      "org.springframework.graphql.data.method.annotation.SchemaMapping",
      "org.springframework.graphql.data.method.annotation.BatchMapping"),
  INTEGRATION(
      "org.springframework.integration.annotation.ServiceActivator",
      "org.springframework.integration.annotation.Transformer"),
  JAX_RS("jakarta.ws.rs.HttpMethod"),
  FEIGN("org.springframework.cloud.openfeign.FeignClient"),
  TRANSACTIONAL(
      "org.springframework.transaction.annotation.Transactional",
      "jakarta.transaction.Transactional"),
  CACHING(
      "org.springframework.cache.annotation.Cacheable",
      "org.springframework.cache.annotation.CachePut",
      "org.springframework.cache.annotation.CacheEvict",
      "org.springframework.cache.annotation.Caching"),
  JCACHE("javax.cache.annotation.CacheResult");

  @SuppressWarnings("ImmutableEnumChecker") // It comes from Set.of.
  private final Set<String> annotations;

  Place(String... annotations) {
    this.annotations = Set.of(annotations);
  }

  /** Returns the places that the annotations of a method, and those of its class, put it at. */
  static Set<Place> of(AnnotatedElement method, Class<?> owner) {
    Set<String> ofMethod = annotationsOf(method);
    Set<String> ofClass = annotationsOf(owner);
    Set<Place> places = EnumSet.noneOf(Place.class);
    for (Place place : values()) {
      if (!Collections.disjoint(place.annotations, ofMethod)
          || (place.coversWholeClass() && !Collections.disjoint(place.annotations, ofClass))) {
        places.add(place);
      }
    }
    return places;
  }

  private boolean coversWholeClass() {
    return this == TRANSACTIONAL || this == CACHING || this == FEIGN;
  }

  private static Set<String> annotationsOf(AnnotatedElement element) {
    Set<String> names = new HashSet<>();
    for (MergedAnnotation<?> annotation :
        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) {
      names.add(annotation.getType().getName());
    }
    return names;
  }
}
