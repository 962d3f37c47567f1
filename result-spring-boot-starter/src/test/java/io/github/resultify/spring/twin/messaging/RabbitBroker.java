package io.github.resultify.spring.twin.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Broker.Fate;
import io.github.resultify.spring.twin.messaging.Dimensions.Declaration;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import java.sql.Connection;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.amqp.core.AcknowledgeMode;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.core.QueueBuilder;
import org.springframework.amqp.rabbit.annotation.RabbitListenerAnnotationBeanPostProcessor;
import org.springframework.amqp.rabbit.annotation.RabbitListenerConfigurer;
import org.springframework.amqp.rabbit.config.RabbitListenerConfigUtils;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitAdmin;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.amqp.rabbit.listener.ListenerContainerIdleEvent;
import org.springframework.amqp.rabbit.listener.RabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpoint;
import org.springframework.amqp.rabbit.listener.RabbitListenerEndpointRegistry;
import org.springframework.amqp.support.converter.JacksonJsonMessageConverter;
import org.springframework.amqp.support.converter.SimpleMessageConverter;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import tools.jackson.databind.json.JsonMapper;

final class RabbitBroker implements Broker {

  private static boolean isAsync(Combination combination) {
    return !combination.has(Timing.SYNC);
  }

  @Override
  public Combination supported(Combination combination) {
    // One asynchronous handler makes a container leave all acknowledgements to the handlers.
    boolean unacknowledged =
        combination.has(Declaration.CLASS_WITH_ASYNC_HANDLER) && !isAsync(combination);
    return Dimensions.with(
        combination,
        unacknowledged ? Declaration.CLASS : combination.get(Declaration.class),
        combination.has(Delivery.PLAIN) || isAsync(combination)
            ? Delivery.PLAIN
            : Delivery.TRANSACTED,
        combination.has(Reply.OWN_DESTINATION) ? Reply.ADDRESS : combination.get(Reply.class));
  }

  @Override
  public Syntax syntax(Combination combination) {
    return new Syntax(
        "@RabbitListener(queues = \"${in}\")",
        "@RabbitHandler",
        "org.springframework.amqp.core.Message",
        "",
        "");
  }

  @Override
  public Connection connect(String id, Combination combination) {
    CachingConnectionFactory connections = Brokers.rabbit();
    RabbitAdmin admin = new RabbitAdmin(connections);
    admin.declareQueue(
        QueueBuilder.durable(id).deadLetterExchange("").deadLetterRoutingKey(id + "-dead").build());
    Stream.of("-out", "-sent", "-dead")
        .forEach(suffix -> admin.declareQueue(QueueBuilder.durable(id + suffix).build()));
    return new Queues(id, combination, connections, new AtomicBoolean(), new AtomicBoolean());
  }

  private record Queues(
      String id,
      Combination combination,
      CachingConnectionFactory connections,
      AtomicBoolean received,
      AtomicBoolean done)
      implements Connection {

    @Override
    public void register(GenericApplicationContext context, AtomicInteger registrations) {
      SimpleRabbitListenerContainerFactory containers = new SimpleRabbitListenerContainerFactory();
      containers.setConnectionFactory(connections);
      containers.setReceiveTimeout(10L);
      containers.setDefaultRequeueRejected(false);
      containers.setChannelTransacted(combination.has(Delivery.TRANSACTED));
      containers.setAcknowledgeMode(
          isAsync(combination) ? AcknowledgeMode.MANUAL : AcknowledgeMode.AUTO);
      containers.setAfterReceivePostProcessors(
          message -> {
            received.set(true);
            return message;
          });
      // The consumer's thread publishes this event, so it has finished with the message by then.
      containers.setIdleEventInterval(1L);
      context.addApplicationListener(
          event -> {
            if (event instanceof ListenerContainerIdleEvent && received.getAndSet(false)) {
              done.set(true);
            }
          });
      if (combination.has(Format.JSON)) {
        containers.setMessageConverter(
            new JacksonJsonMessageConverter(
                JsonMapper.builder()
                    .addModule(new io.github.resultify.spring.jackson.ResultModule())
                    .build()));
      }
      context.registerBean(
          "rabbitListenerContainerFactory", RabbitListenerContainerFactory.class, () -> containers);

      Supplier<RabbitListenerEndpointRegistry> counting =
          () ->
              new RabbitListenerEndpointRegistry() {
                @Override
                public void registerListenerContainer(
                    RabbitListenerEndpoint endpoint, RabbitListenerContainerFactory<?> factory) {
                  registrations.incrementAndGet();
                  super.registerListenerContainer(endpoint, factory);
                }
              };
      new Registries<>(
              RabbitListenerEndpointRegistry.class,
              RabbitListenerConfigUtils.RABBIT_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
              RabbitListenerAnnotationBeanPostProcessor.class,
              RabbitListenerConfigUtils.RABBIT_LISTENER_ANNOTATION_PROCESSOR_BEAN_NAME,
              RabbitListenerConfigurer.class,
              own -> registrar -> registrar.setEndpointRegistry(own))
          .register(context, combination, counting);
    }

    @Override
    public void sendFromListener() {
      RabbitTemplate template = new RabbitTemplate(connections);
      template.setChannelTransacted(true);
      template.convertAndSend(id + "-sent", "side effect");
    }

    @Override
    public Object addressed(String reply) {
      throw new UnsupportedOperationException("A reply cannot name its own queue");
    }

    @Override
    public Fate deliver(ApplicationContext context, Work work) {
      MessageProperties properties = new MessageProperties();
      properties.setContentType(combination.has(Format.JSON) ? "application/json" : "text/plain");
      properties.setHeader("__TypeId__", String.class.getName());
      properties.setReplyTo(combination.has(Reply.ADDRESS) ? id + "-out" : null);

      new RabbitTemplate(connections)
          .send(id, new Message(Broker.input(combination).getBytes(UTF_8), properties));
      ListenerTwins.waitUntil(() -> done.getAndSet(false));
      // Stopping puts back a message that was not acknowledged.
      var container =
          context.getBeansOfType(RabbitListenerEndpointRegistry.class).values().stream()
              .flatMap(registry -> registry.getListenerContainers().stream())
              .findFirst()
              .orElseThrow();
      container.stop();
      boolean pending = !drain("").isEmpty();
      Fate fate =
          new Fate(
              work.calls.getAndSet(0),
              drain("-out"),
              drain("-sent"),
              drain("-dead").size(),
              pending);
      container.start();
      return fate;
    }

    private List<String> drain(String suffix) {
      RabbitTemplate template = new RabbitTemplate(connections);
      SimpleMessageConverter converter = new SimpleMessageConverter();
      converter.addAllowedListPatterns("io.github.resultify.*", "java.*");
      return Stream.generate(() -> template.receive(id + suffix))
          .takeWhile(Objects::nonNull)
          .map(
              message -> {
                Object body = converter.fromMessage(message);
                return (body instanceof byte[] bytes ? new String(bytes, UTF_8) : body)
                    + " with "
                    + new TreeMap<>(message.getMessageProperties().getHeaders());
              })
          .toList();
    }

    @Override
    public void close() {
      connections.destroy();
    }
  }
}
