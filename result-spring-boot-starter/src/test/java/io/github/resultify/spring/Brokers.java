package io.github.resultify.spring;

import io.github.resultify.Result;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.springframework.amqp.rabbit.connection.CachingConnectionFactory;
import org.springframework.kafka.test.EmbeddedKafkaBroker;
import org.springframework.kafka.test.EmbeddedKafkaKraftBroker;

/** The message brokers that all tests share. Each starts on first use and ends with the JVM. */
public final class Brokers {

  private static EmbeddedKafkaBroker kafka;
  private static Admin kafkaAdmin;
  private static EmbeddedActiveMQ artemis;

  private Brokers() {}

  public static synchronized String kafka() {
    if (kafka == null) {
      kafka =
          new EmbeddedKafkaKraftBroker(1, 1)
              .brokerProperties(
                  Map.of(
                      "offsets.topic.num.partitions", "1",
                      "group.initial.rebalance.delay.ms", "0",
                      "transaction.state.log.num.partitions", "1",
                      "transaction.state.log.replication.factor", "1",
                      "transaction.state.log.min.isr", "1"));
      kafka.afterPropertiesSet();
      kafkaAdmin = Admin.create(Map.of("bootstrap.servers", kafka.getBrokersAsString()));
    }
    return kafka.getBrokersAsString();
  }

  public static synchronized Admin kafkaAdmin() {
    kafka();
    return kafkaAdmin;
  }

  public static void createKafkaTopics(Stream<String> names) {
    List<NewTopic> topics = names.map(name -> new NewTopic(name, 1, (short) 1)).toList();
    kafkaAdmin().createTopics(topics).all().toCompletionStage().toCompletableFuture().join();
  }

  /** Returns the broker at {@code vm://0}. After three tries, a message goes to "dead". */
  public static synchronized ActiveMQServer artemis() {
    if (artemis == null) {
      ConfigurationImpl settings = new ConfigurationImpl();
      settings.setBrokerInstance(new File("target/artemis"));
      artemis = new EmbeddedActiveMQ();
      Result.run(
              () -> {
                settings
                    .setPersistenceEnabled(false)
                    .setSecurityEnabled(false)
                    .addAcceptorConfiguration("in-vm", "vm://0")
                    .addQueueConfiguration(
                        QueueConfiguration.of("dead").setRoutingType(RoutingType.ANYCAST))
                    .addAddressSetting(
                        "#",
                        new AddressSettings()
                            .setMaxDeliveryAttempts(3)
                            .setDeadLetterAddress(SimpleString.of("dead")));
                artemis.setConfiguration(settings).start();
              })
          .orThrow();
    }
    return artemis.getActiveMQServer();
  }

  /** Connects to the RabbitMQ that {@code tools/rabbitmq/with} has started. */
  public static CachingConnectionFactory rabbit() {
    return new CachingConnectionFactory(
        "127.0.0.1", Integer.parseInt(System.getenv("RABBITMQ_NODE_PORT")));
  }
}
