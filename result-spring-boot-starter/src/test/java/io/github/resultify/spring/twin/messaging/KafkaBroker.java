package io.github.resultify.spring.twin.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Broker.Fate;
import io.github.resultify.spring.twin.messaging.Dimensions.Declaration;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Registry;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.kafka.annotation.KafkaListenerAnnotationBeanPostProcessor;
import org.springframework.kafka.annotation.KafkaListenerConfigurer;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerConfigUtils;
import org.springframework.kafka.config.KafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerEndpoint;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.listener.DefaultAfterRollbackProcessor;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.support.KafkaHeaders;
import org.springframework.kafka.support.converter.StringJacksonJsonMessageConverter;
import org.springframework.kafka.support.serializer.JacksonJsonSerializer;
import org.springframework.kafka.transaction.KafkaTransactionManager;
import org.springframework.messaging.support.MessageBuilder;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.util.backoff.FixedBackOff;
import tools.jackson.databind.json.JsonMapper;

final class KafkaBroker implements Broker {

  @Override
  public Combination supported(Combination combination) {
    if (combination.has(Delivery.RETRY_TOPICS)
        && combination.has(Registry.SET_BY_CONFIGURER, Registry.SET_ON_POST_PROCESSOR)) {
      // Spring's back-off looks for the container in the standard registry bean.
      return Dimensions.with(combination, Registry.SUBCLASS);
    }
    boolean async =
        !combination.has(Timing.SYNC) || combination.has(Declaration.CLASS_WITH_ASYNC_HANDLER);
    return async && combination.has(Delivery.TRANSACTED)
        ? Dimensions.with(combination, Delivery.PLAIN)
        : combination;
  }

  @Override
  public Syntax syntax(Combination combination) {
    String retries =
        """
        @RetryableTopic(attempts = "2", backOff = @BackOff(delay = 50), autoCreateTopics = "false",
            autoStartDltHandler = "false", kafkaTemplate = "deadLetters")
        """;
    return new Syntax(
        "@KafkaListener(topics = \"${in}\", groupId = \"${in}\") "
            + (combination.has(Delivery.RETRY_TOPICS) ? retries : ""),
        "@KafkaHandler",
        "org.apache.kafka.clients.consumer.ConsumerRecord<?, ?>",
        "@SendTo",
        "org.springframework.messaging.Message<?>");
  }

  @Override
  public Connection connect(String id, Combination combination) {
    return new Topics(id, combination);
  }

  private static final class Topics implements Connection {

    private final String id;
    private final Combination combination;
    private final KafkaTemplate<String, Object> text;
    private final KafkaTemplate<String, Object> replies;
    private final Consumer<String, String> reader;
    private final List<AtomicInteger> quietPolls = new CopyOnWriteArrayList<>();
    private final AtomicInteger busyPolls = new AtomicInteger();

    Topics(String id, Combination combination) {
      this.id = id;
      this.combination = combination;
      Brokers.createKafkaTopics(
          Stream.of("", "-out", "-sent", "-dlt", "-retry")
              .filter(suffix -> !suffix.equals("-retry") || combination.has(Delivery.RETRY_TOPICS))
              .map(id::concat));
      text = template(Map.of("value.serializer", StringSerializer.class));
      Map<String, Object> settings = new HashMap<>();
      settings.put(
          "value.serializer", combination.has(Format.JSON) ? Json.class : StringSerializer.class);
      if (combination.has(Delivery.TRANSACTED)) {
        settings.put("transactional.id", id);
      }
      replies = template(settings);
      reader = consumers().createConsumer();
      reader.assign(
          Stream.of("-out", "-sent", "-dlt")
              .map(suffix -> new TopicPartition(id + suffix, 0))
              .toList());
    }

    public static final class Json extends JacksonJsonSerializer<Object> {
      public Json() {
        super(
            JsonMapper.builder()
                .addModule(new io.github.resultify.spring.jackson.ResultModule())
                .build());
      }
    }

    private static KafkaTemplate<String, Object> template(Map<String, Object> own) {
      Map<String, Object> settings = new HashMap<>(own);
      settings.putAll(
          Map.of(
              "bootstrap.servers",
              Brokers.kafka(),
              "key.serializer",
              StringSerializer.class,
              "linger.ms",
              0,
              "retry.backoff.ms",
              10));
      return new KafkaTemplate<>(new DefaultKafkaProducerFactory<>(settings));
    }

    private static DefaultKafkaConsumerFactory<String, String> consumers() {
      return new DefaultKafkaConsumerFactory<>(
          Map.of(
              "bootstrap.servers",
              Brokers.kafka(),
              "auto.offset.reset",
              "earliest",
              "enable.auto.commit",
              false,
              "isolation.level",
              "read_committed",
              "fetch.max.wait.ms",
              10,
              "retry.backoff.ms",
              10),
          new StringDeserializer(),
          new StringDeserializer());
    }

    @Override
    public void register(GenericApplicationContext context, AtomicInteger registrations) {
      DefaultKafkaConsumerFactory<String, String> consumers = consumers();
      consumers.addPostProcessor(this::watched);
      var containers = new ConcurrentKafkaListenerContainerFactory<String, String>();
      containers.setConsumerFactory(consumers);
      containers.setReplyTemplate(replies);
      containers.getContainerProperties().setPollTimeout(15);
      containers.getContainerProperties().setPollTimeoutWhilePaused(Duration.ofMillis(15));
      containers.setCommonErrorHandler(
          new DefaultErrorHandler(new DeadLetterPublishingRecoverer(text), new FixedBackOff(0, 1)));
      if (combination.has(Delivery.TRANSACTED)) {
        containers.setCommonErrorHandler(null);
        containers.setAfterRollbackProcessor(
            new DefaultAfterRollbackProcessor<>(
                new DeadLetterPublishingRecoverer(text), new FixedBackOff(0, 1), replies, true));
        containers
            .getContainerProperties()
            .setKafkaAwareTransactionManager(
                new KafkaTransactionManager<>(replies.getProducerFactory()));
      }
      if (combination.has(Format.JSON)) {
        containers.setRecordMessageConverter(new StringJacksonJsonMessageConverter());
      }
      context.registerBean(
          "kafkaListenerContainerFactory", KafkaListenerContainerFactory.class, () -> containers);
      context.getBeanFactory().registerSingleton("deadLetters", text);
      context.registerBean(ThreadPoolTaskScheduler.class);

      Supplier<KafkaListenerEndpointRegistry> counting =
          () ->
              new KafkaListenerEndpointRegistry() {
                @Override
                public void registerListenerContainer(
                    KafkaListenerEndpoint endpoint, KafkaListenerContainerFactory<?> factory) {
                  registrations.incrementAndGet();
                  super.registerListenerContainer(endpoint, factory);
                }
              };
      new Registries<>(
              KafkaListenerEndpointRegistry.class,
              KafkaListenerConfigUtils.KAFKA_LISTENER_ENDPOINT_REGISTRY_BEAN_NAME,
              KafkaListenerAnnotationBeanPostProcessor.class,
              KafkaListenerConfigUtils.KAFKA_LISTENER_ANNOTATION_PROCESSOR_BEAN_NAME,
              KafkaListenerConfigurer.class,
              own -> registrar -> registrar.setEndpointRegistry(own))
          .register(context, combination, counting);
    }

    /** Counts the polls after which a consumer has nothing left to read. */
    @SuppressWarnings("unchecked")
    private Consumer<String, String> watched(Consumer<String, String> consumer) {
      AtomicInteger quiet = new AtomicInteger();
      quietPolls.add(quiet);
      ProxyFactory proxy =
          new ProxyFactory(
              Consumer.class,
              (MethodInterceptor)
                  call -> {
                    Object returned =
                        AopUtils.invokeJoinpointUsingReflection(
                            consumer, call.getMethod(), call.getArguments());
                    if (returned instanceof ConsumerRecords<?, ?> records) {
                      (records.isEmpty() && isAtEnd(consumer) ? quiet : busyPolls)
                          .incrementAndGet();
                    }
                    return returned;
                  });
      return (Consumer<String, String>) proxy.getProxy();
    }

    private static boolean isAtEnd(Consumer<?, ?> consumer) {
      return !consumer.assignment().isEmpty()
          && consumer.endOffsets(consumer.assignment()).entrySet().stream()
              .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    @Override
    public void sendFromListener() {
      replies.send(id + "-sent", "side effect").join();
    }

    @Override
    public Object addressed(String reply) {
      return MessageBuilder.withPayload(reply).setHeader(KafkaHeaders.TOPIC, id + "-sent").build();
    }

    @Override
    public Fate deliver(ApplicationContext context, Work work) throws Exception {
      ProducerRecord<String, Object> request = new ProducerRecord<>(id, Broker.input(combination));
      if (combination.has(Reply.ADDRESS)) {
        request.headers().add(KafkaHeaders.REPLY_TOPIC, (id + "-out").getBytes(UTF_8));
      }
      long offset = text.send(request).join().getRecordMetadata().offset();
      awaitQuiet();
      if (!combination.has(Delivery.TRANSACTED)) {
        replies.flush();
      }
      OffsetAndMetadata committed =
          Brokers.kafkaAdmin()
              .listConsumerGroupOffsets(id)
              .partitionsToOffsetAndMetadata()
              .get()
              .get(new TopicPartition(id, 0));
      List<ConsumerRecord<String, String>> arrived = new ArrayList<>();
      // The end of what is committed moves only once the broker has written a transaction's marker.
      var ends =
          Brokers.kafkaAdmin()
              .listOffsets(
                  reader.assignment().stream()
                      .collect(
                          Collectors.toMap(
                              partition -> partition, partition -> OffsetSpec.latest())))
              .all()
              .get();
      while (ends.entrySet().stream()
          .anyMatch(end -> reader.position(end.getKey()) < end.getValue().offset())) {
        reader.poll(Duration.ofMillis(15)).forEach(arrived::add);
      }
      return new Fate(
          work.calls.getAndSet(0),
          at("-out", arrived),
          at("-sent", arrived),
          at("-dlt", arrived).size(),
          committed == null || committed.offset() <= offset);
    }

    /** A container handles failures and commits between polls, so three idle polls end its work. */
    private void awaitQuiet() {
      int consumers = combination.has(Delivery.RETRY_TOPICS) ? 2 : 1;
      AtomicInteger seen = new AtomicInteger(-1);
      ListenerTwins.waitUntil(
          () -> {
            int busy = busyPolls.get();
            if (seen.getAndSet(busy) != busy) {
              quietPolls.forEach(quiet -> quiet.set(0));
            }
            return quietPolls.size() >= consumers
                && quietPolls.stream().allMatch(quiet -> quiet.get() >= 3)
                && busyPolls.get() == busy;
          });
    }

    private List<String> at(String suffix, List<ConsumerRecord<String, String>> records) {
      return records.stream()
          .filter(record -> record.topic().equals(id + suffix))
          .map(
              record -> {
                Header type = record.headers().lastHeader("__TypeId__");
                return record.value()
                    + (type == null ? "" : " as " + new String(type.value(), UTF_8));
              })
          .toList();
    }

    @Override
    public void close() {
      reader.close();
      text.getProducerFactory().reset();
      replies.getProducerFactory().reset();
    }
  }
}
