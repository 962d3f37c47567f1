package io.github.resultify.spring.messaging;

import io.github.resultify.Result;
import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.springframework.amqp.core.Declarables;
import org.springframework.amqp.core.Message;
import org.springframework.amqp.core.MessageProperties;
import org.springframework.amqp.core.QueueBuilder;
import org.springframework.amqp.rabbit.annotation.EnableRabbit;
import org.springframework.amqp.rabbit.annotation.RabbitHandler;
import org.springframework.amqp.rabbit.annotation.RabbitListener;
import org.springframework.amqp.rabbit.config.SimpleRabbitListenerContainerFactory;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.amqp.rabbit.core.RabbitAdmin;
import org.springframework.amqp.rabbit.core.RabbitTemplate;
import org.springframework.amqp.support.converter.SimpleMessageConverter;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Mono;

/** Needs a RabbitMQ on loopback, as {@code tools/rabbitmq/with} starts one. */
class RabbitListenerIT extends ListenerContract {

  private static final List<String> FORMS =
      List.of("plain", "captured", "private", "batch", "handler", "future", "mono");

  static class Listeners {
    @Autowired Jobs jobs;

    @RabbitListener(queues = "plain")
    @Transactional
    Result<String, Object> plain(String message) {
      return jobs.run(message);
    }

    @RabbitListener(queues = "captured")
    @Transactional
    @Resultify
    Result<String, Jobs.Refused> captured(String message) throws IOException {
      return jobs.runThrowing(message);
    }

    @RabbitListener(queues = "future", ackMode = "MANUAL")
    CompletableFuture<Result<String, Object>> future(String message) {
      return CompletableFuture.supplyAsync(() -> jobs.run(message), Runnable::run);
    }

    @RabbitListener(queues = "mono", ackMode = "MANUAL")
    Mono<Result<String, Object>> mono(String message) {
      return Mono.fromSupplier(() -> jobs.run(message));
    }

    @RabbitListener(queues = "batch", containerFactory = "batches")
    @Transactional
    Result<String, Object> batch(List<String> messages) {
      return jobs.run(messages.get(0));
    }
  }

  @RabbitListener(queues = "handler")
  static class Handlers {
    @Autowired Jobs jobs;

    @RabbitHandler
    @Transactional
    Result<String, Object> text(String message) {
      return jobs.run(message);
    }
  }

  static class Unproxied {
    @Autowired Jobs jobs;

    @RabbitListener(queues = "private")
    private Result<String, Object> hidden(String message) {
      return jobs.run(message);
    }

    @RabbitListener(queues = "dead")
    void dead(String message) {
      jobs.dead.add(message);
    }
  }

  @EnableRabbit
  static class Setup {
    @Bean
    CachingConnectionFactory connections() {
      return Brokers.rabbit();
    }

    @Bean
    RabbitAdmin admin(CachingConnectionFactory connections) {
      return new RabbitAdmin(connections);
    }

    @Bean
    Declarables queues() {
      return new Declarables(
          Stream.concat(
                  Stream.of(QueueBuilder.durable("dead")),
                  FORMS.stream()
                      .map(
                          name ->
                              QueueBuilder.durable(name)
                                  .deadLetterExchange("")
                                  .deadLetterRoutingKey("dead")))
              .map(QueueBuilder::build)
              .toList());
    }

    @Bean
    SimpleRabbitListenerContainerFactory rabbitListenerContainerFactory(
        CachingConnectionFactory connections) {
      SimpleRabbitListenerContainerFactory factory = new SimpleRabbitListenerContainerFactory();
      factory.setConnectionFactory(connections);
      factory.setDefaultRequeueRejected(false);
      factory.setObservationEnabled(true);
      factory.setMessageConverter(
          new SimpleMessageConverter() {
            @Override
            protected Message createMessage(Object reply, MessageProperties properties) {
              return super.createMessage(reply.toString(), properties);
            }
          });
      return factory;
    }

    @Bean
    SimpleRabbitListenerContainerFactory batches(CachingConnectionFactory connections) {
      SimpleRabbitListenerContainerFactory factory = rabbitListenerContainerFactory(connections);
      factory.setBatchListener(true);
      factory.setConsumerBatchEnabled(true);
      factory.setBatchSize(1);
      return factory;
    }
  }

  @Override
  Stream<String> forms() {
    return FORMS.stream();
  }

  @BeforeAll
  void start() {
    app =
        TestApp.start(
            Jobs.class,
            Setup.class,
            Listeners.class,
            Handlers.class,
            Unproxied.class,
            "spring.main.web-application-type=none");
  }

  @Override
  void send(String queue, String message) {
    new RabbitTemplate(app.bean(CachingConnectionFactory.class)).convertAndSend(queue, message);
  }

  @Override
  Object ask(String message) {
    return new RabbitTemplate(app.bean(CachingConnectionFactory.class))
        .convertSendAndReceive("plain", message);
  }
}
