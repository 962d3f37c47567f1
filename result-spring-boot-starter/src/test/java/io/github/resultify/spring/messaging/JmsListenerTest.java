package io.github.resultify.spring.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.resultify.Result;
import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.stream.Stream;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.jms.annotation.EnableJms;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.jms.config.DefaultJmsListenerContainerFactory;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.jms.support.converter.SimpleMessageConverter;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.transaction.annotation.Transactional;

class JmsListenerTest extends ListenerContract {

  static class Listeners {
    @Autowired Jobs jobs;

    @JmsListener(destination = "plain")
    @Transactional
    Result<String, Object> plain(String message) {
      return jobs.run(message);
    }

    @JmsListener(destination = "captured")
    @Transactional
    @Resultify
    Result<String, Jobs.Refused> captured(String message) throws IOException {
      return jobs.runThrowing(message);
    }

    @JmsListener(destination = "forwarded")
    @SendTo("replies")
    Result<String, Object> forwarded(String message) {
      return jobs.run(message);
    }
  }

  static class Unproxied {
    @Autowired Jobs jobs;

    @JmsListener(destination = "private")
    private Result<String, Object> hidden(String message) {
      return jobs.run(message);
    }

    @JmsListener(destination = "dead")
    void dead(String message) {
      jobs.dead.add(message);
    }
  }

  @EnableJms
  static class Setup {
    @Bean
    ActiveMQConnectionFactory connections() {
      return new ActiveMQConnectionFactory("vm://0");
    }

    @Bean
    DefaultJmsListenerContainerFactory jmsListenerContainerFactory(
        ConnectionFactory connections, Jobs jobs) {
      DefaultJmsListenerContainerFactory factory = new DefaultJmsListenerContainerFactory();
      factory.setConnectionFactory(connections);
      factory.setSessionTransacted(true);
      factory.setObservationRegistry(jobs.observations);
      factory.setMessageConverter(
          new SimpleMessageConverter() {
            @Override
            public Message toMessage(Object reply, Session session) throws JMSException {
              if (reply.toString().contains("unwritable")) {
                throw new JMSException("cannot write it");
              }
              return super.toMessage(reply.toString(), session);
            }
          });
      return factory;
    }
  }

  @Override
  Stream<String> forms() {
    return Stream.of("plain", "captured", "private");
  }

  @BeforeAll
  void start() {
    Brokers.artemis();
    app =
        TestApp.start(
            Jobs.class,
            Setup.class,
            Listeners.class,
            Unproxied.class,
            "spring.main.web-application-type=none",
            "logging.level.org.apache.activemq=error");
  }

  private JmsTemplate template() {
    JmsTemplate template = new JmsTemplate(app.bean(ConnectionFactory.class));
    template.setReceiveTimeout(30_000);
    return template;
  }

  @Override
  void send(String queue, String message) {
    template().convertAndSend(queue, message);
  }

  @Override
  Object ask(String message) throws JMSException {
    return template()
        .sendAndReceive("plain", session -> session.createTextMessage(message))
        .getBody(String.class);
  }

  @Test
  void sendToGetsTheResult() {
    send("forwarded", "forwarded:err");
    assertThat(template().receiveAndConvert("replies"))
        .isEqualTo("Err(Refused[message=forwarded:err])");
  }

  @Test
  void replyThatCannotBeConvertedFailsTheMessageAndNamesTheProperty() {
    LogCapture log =
        LogCapture.of(
            () -> {
              send("forwarded", "unwritable:ok");
              await()
                  .atMost(Duration.ofMinutes(1))
                  .until(() -> jobs().dead.contains("unwritable:ok"));
            });

    assertThat(log.alarms())
        .anySatisfy(
            alarm ->
                assertThat(alarm)
                    .contains("forwarded() could not reply", "result.messaging.reply=value"));
  }
}
