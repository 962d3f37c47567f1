package io.github.resultify.spring.internal.inventory;

import java.lang.reflect.AnnotatedElement;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * A framework that calls a method and takes what it returns. Each is optional, so none is imported.
 */
public enum Place {
  /** Any message listener, because the listener annotations are meta-annotated with this one. */
  MESSAGE_MAPPING("org.springframework.messaging.handler.annotation.MessageMapping"),
  KAFKA_LISTENER(
      "org.springframework.kafka.annotation.KafkaListener",
      "org.springframework.kafka.annotation.KafkaListeners",
      "org.springframework.kafka.annotation.KafkaHandler",
      "org.springframework.kafka.annotation.DltHandler"),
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
      "org.springframework.integration.annotation.Transformer",
      "org.springframework.integration.annotation.Splitter",
      "org.springframework.integration.annotation.Aggregator",
      "org.springframework.integration.annotation.InboundChannelAdapter"),
  STOMP_SUBSCRIPTION("org.springframework.messaging.simp.annotation.SubscribeMapping"),
  GRAPHQL_ENTITY("org.springframework.graphql.data.federation.EntityMapping"),
  /** DgsQuery, DgsMutation and DgsSubscription carry DgsData. */
  DGS("com.netflix.graphql.dgs.DgsData", "com.netflix.graphql.dgs.DgsEntityFetcher"),
  AI_TOOL("org.springframework.ai.tool.annotation.Tool", "dev.langchain4j.agent.tool.Tool"),
  /** Spring AI 1 takes these annotations from a community project. */
  MCP(
      "org.springframework.ai.mcp.annotation.McpTool",
      "org.springframework.ai.mcp.annotation.McpResource",
      "org.springframework.ai.mcp.annotation.McpPrompt",
      "org.springframework.ai.mcp.annotation.McpComplete",
      "org.springframework.ai.mcp.annotation.McpSampling",
      "org.springframework.ai.mcp.annotation.McpElicitation",
      "org.springaicommunity.mcp.annotation.McpTool",
      "org.springaicommunity.mcp.annotation.McpResource",
      "org.springaicommunity.mcp.annotation.McpPrompt",
      "org.springaicommunity.mcp.annotation.McpComplete",
      "org.springaicommunity.mcp.annotation.McpSampling",
      "org.springaicommunity.mcp.annotation.McpElicitation"),
  DATA_REST_HANDLER(
      "org.springframework.data.rest.core.annotation.HandleBeforeCreate",
      "org.springframework.data.rest.core.annotation.HandleBeforeSave",
      "org.springframework.data.rest.core.annotation.HandleBeforeDelete",
      "org.springframework.data.rest.core.annotation.HandleBeforeLinkSave",
      "org.springframework.data.rest.core.annotation.HandleBeforeLinkDelete",
      "org.springframework.data.rest.core.annotation.HandleAfterCreate",
      "org.springframework.data.rest.core.annotation.HandleAfterSave",
      "org.springframework.data.rest.core.annotation.HandleAfterDelete",
      "org.springframework.data.rest.core.annotation.HandleAfterLinkSave",
      "org.springframework.data.rest.core.annotation.HandleAfterLinkDelete"),
  SHELL_COMMAND(
      "org.springframework.shell.core.command.annotation.Command",
      "org.springframework.shell.command.annotation.Command",
      "org.springframework.shell.standard.ShellMethod"),
  SOAP_ENDPOINT(
      "org.springframework.ws.server.endpoint.annotation.PayloadRoot",
      "org.springframework.ws.soap.server.endpoint.annotation.SoapAction",
      "org.springframework.ws.soap.addressing.server.annotation.Action"),
  JMX_OPERATION("org.springframework.jmx.export.annotation.ManagedOperation"),
  MODEL_ATTRIBUTE("org.springframework.web.bind.annotation.ModelAttribute"),
  /** Spring 6 also honours the javax annotations. */
  POST_CONSTRUCT("jakarta.annotation.PostConstruct", "javax.annotation.PostConstruct"),
  PRE_DESTROY("jakarta.annotation.PreDestroy", "javax.annotation.PreDestroy"),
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

  /** On a class, the annotations of these places apply to all of its methods. */
  private static final Set<Place> COVERING_A_CLASS = EnumSet.of(TRANSACTIONAL, CACHING, FEIGN);

  private static final Map<String, Place> BY_ANNOTATION = new HashMap<>();

  static {
    for (Place place : values()) {
      for (String annotation : place.annotations) {
        BY_ANNOTATION.put(annotation, place);
      }
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // It comes from Set.of.
  private final Set<String> annotations;

  Place(String... annotations) {
    this.annotations = Set.of(annotations);
  }

  /** Returns the places that the annotations of a method, and those of its class, put it at. */
  static Set<Place> of(AnnotatedElement method, Class<?> owner) {
    Set<Place> places = annotatedOn(owner);
    places.retainAll(COVERING_A_CLASS);
    places.addAll(annotatedOn(method));
    return places;
  }

  private static Set<Place> annotatedOn(AnnotatedElement element) {
    Set<Place> places = EnumSet.noneOf(Place.class);
    for (MergedAnnotation<?> annotation :
        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) {
      Place place = BY_ANNOTATION.get(annotation.getType().getName());
      if (place != null) {
        places.add(place);
      }
    }
    return places;
  }
}
