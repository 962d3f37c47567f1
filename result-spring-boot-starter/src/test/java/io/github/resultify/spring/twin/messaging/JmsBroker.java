package io.github.resultify.spring.twin.messaging;

import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Broker.Fate;
import io.github.resultify.spring.twin.messaging.Dimensions.Declaration;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jms.annotation.JmsListenerAnnotationBeanPostProcessor;
import org.springframework.jms.annotation.JmsListenerConfigurer;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerConfigUtils;
import org.springframework.jms.config.JmsListenerContainerFactory;
import org.springframework.jms.config.JmsListenerEndpoint;
import org.springframework.jms.config.JmsListenerEndpointRegistry;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.listener.DefaultMessageListenerContainer;
import org.springframework.jms.listener.adapter.JmsResponse;
import org.springframework.jms.support.converter.JacksonJsonMessageConverter;
import org.springframework.jms.support.converter.MessageType;
import tools.jackson.databind.json.JsonMapper;

final class JmsBroker implements Broker {

  @Override
  public Combination supported(Combination combination) {
    return Dimensions.with(
        combination,
        Declaration.METHOD,
        Timing.SYNC,
        combination.has(Delivery.PLAIN) ? Delivery.PLAIN : Delivery.TRANSACTED,
        combination.has(Reply.EXPRESSION)
            ? Reply.SEND_TO
            : combination.has(Reply.EMPTY_EXPRESSION)
                ? Reply.EMPTY_PLACEHOLDER
                : combination.get(Reply.class));
  }

  @Override
  public Syntax syntax(Combination combination) {
    return new Syntax(
        "@JmsListener(destination = \"${in}\")",
        "",
        "jakarta.jms.Message",
        "",
        "org.springframework.jms.listener.adapter.JmsResponse<String>");
  }

  @Override
  public Connection connect(String id, Combination combination) throws Exception {
    ActiveMQServer server = Brokers.artemis();
    for (String suffix : List.of("", "-out", "-sent", "-dead")) {
      server.createQueue(QueueConfiguration.of(id + suffix).setRoutingType(RoutingType.ANYCAST));
    }
    server
        .getAddressSettingsRepository()
        .addMatch(id, new AddressSettings().setDeadLetterAddress(SimpleString.of(id + "-dead")));
    return new Queues(id, combination, new ActiveMQConnectionFactory("vm://0"));
  }

  private record Queues(String id, Combination combination, ActiveMQConnectionFactory connections)
      implements Connection {

    @Override
    public void register(GenericApplicationContext context, AtomicInteger registrations) {
      DefaultJmsListenerContainerFactory containers = new DefaultJmsListenerContainerFactory();
      containers.setConnectionFactory(connections);
      containers.setReceiveTimeout(10L);
      containers.setSessionTransacted(combination.has(Delivery.TRANSACTED));
      if (combination.has(Delivery.PLAIN)) {
        // The broker does not learn of a failure, so the error handler reports it.
        containers.setErrorHandler(
            failure -> new JmsTemplate(connections).convertAndSend(id + "-dead", "failed"));
      }
      if (combination.has(Format.JSON)) {
        var json =
            new JacksonJsonMessageConverter(
                JsonMapper.builder()
                    .addModule(new io.github.resultify.spring.jackson.ResultModule())
                    .build());
        json.setTargetType(MessageType.TEXT);
        json.setTypeIdPropertyName("type");
        containers.setMessageConverter(json);
      }
      context.registerBean(
          "jmsListenerContainerFactory", JmsListenerContainerFactory.class, () -> containers);

      Supplier<JmsListenerEndpointRegistry> counting =
          () ->
              new JmsListenerEndpointRegistry() {
                @Override
                public void registerListenerContainer(
                    JmsListenerEndpoint endpoint, JmsListenerContainerFactory<?> factory) {
                  registrations.incrementAndGet();
                  super.registerListenerContainer(endpoint, factory);
                }
              };
      new Registries<>(
              JmsListenerEndpointRegistry.class,
              JmsListenerConfigUtils.JMS_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
              JmsListenerAnnotationBeanPostProcessor.class,
              JmsListenerConfigUtils.JMS_LISTENER_ANNOTATION_PROCESSOR_BEAN_NAME,
              JmsListenerConfigurer.class,
              own -> registrar -> registrar.setEndpointRegistry(own))
          .register(context, combination, counting);
    }

    @Override
    public void sendFromListener() {
      new JmsTemplate(connections).convertAndSend(id + "-sent", "side effect");
    }

    @Override
    public Object addressed(String reply) {
      return JmsResponse.forQueue(reply, id + "-sent");
    }

    @Override
    public Fate deliver(ApplicationContext context, Work work) throws Exception {
      Queue in = Brokers.artemis().locateQueue(id);
      long before = settledIn(in);
      new JmsTemplate(connections)
          .send(
              id,
              session -> {
                Message request = session.createTextMessage(Broker.input(combination));
                request.setStringProperty("type", String.class.getName());
                request.setJMSReplyTo(
                    combination.has(Reply.ADDRESS) ? session.createQueue(id + "-out") : null);
                return request;
              });
      ListenerTwins.waitUntil(() -> settledIn(in) > before && in.getMessageCount() == 0);
      // Without a transaction, the message is acknowledged before the listener runs.
      var container =
          (DefaultMessageListenerContainer)
              context.getBeansOfType(JmsListenerEndpointRegistry.class).values().stream()
                  .flatMap(registry -> registry.getListenerContainers().stream())
                  .findFirst()
                  .orElseThrow();
      CompletableFuture<Void> stopped = new CompletableFuture<>();
      container.stop(() -> stopped.complete(null));
      stopped.get(1, TimeUnit.MINUTES);
      container.start();
      return new Fate(
          work.calls.getAndSet(0), drain("-out"), drain("-sent"), drain("-dead").size(), false);
    }

    /** The queue's count alone will not do: it can be zero for a moment before a redelivery. */
    private static long settledIn(Queue queue) {
      return queue.getMessagesAcknowledged() + queue.getMessagesKilled();
    }

    private List<String> drain(String suffix) throws JMSException {
      JmsTemplate template = new JmsTemplate(connections);
      template.setReceiveTimeout(JmsTemplate.RECEIVE_TIMEOUT_NO_WAIT);
      List<String> arrived = new ArrayList<>();
      for (Message message; (message = template.receive(id + suffix)) != null; ) {
        arrived.add(message.getBody(Object.class) + " as " + message.getStringProperty("type"));
      }
      return arrived;
    }

    @Override
    public void close() {
      connections.close();
    }
  }
}
