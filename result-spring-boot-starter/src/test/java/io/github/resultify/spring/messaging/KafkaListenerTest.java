package io.github.resultify.spring.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.Brokers;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.BackOff;
import org.springframework.kafka.annotation.DltHandler;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.annotation.KafkaHandler;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.annotation.RetryableTopic;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.kafka.listener.DeadLetterPublishingRecoverer;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.kafka.listener.MessageListenerContainer;
import org.springframework.kafka.support.KafkaHeaders;
import org.springframework.kafka.support.serializer.ToStringSerializer;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.backoff.FixedBackOff;
import reactor.core.publisher.Mono;

class KafkaListenerTest extends ListenerContract {

  static class Listeners {
    @Autowired Jobs jobs;

    @KafkaListener(topics = "plain", id = "plain")
    @Transactional
    Result<String, Object> plain(String message) {
      return jobs.run(message);
    }

    @KafkaListener(topics = "captured", id = "captured")
    @Transactional
    @Resultify
    Result<String, Jobs.Refused> captured(String message) throws IOException {
      return jobs.runThrowing(message);
    }

    @KafkaListener(topics = "future", id = "future")
    CompletableFuture<Result<String, Object>> future(String message) {
      return CompletableFuture.supplyAsync(() -> jobs.run(message), Runnable::run);
    }

    @KafkaListener(topics = "mono", id = "mono")
    Mono<Result<String, Object>> mono(String message) {
      return Mono.fromSupplier(() -> jobs.run(message));
    }

    @KafkaListener(topics = "batch", id = "batch", batch = "true")
    @Transactional
    Result<String, Object> batch(List<String> messages) {
      return jobs.run(messages.get(0));
    }

    @KafkaListener(topics = "retried", id = "retried")
    @RetryableTopic(attempts = "2", backOff = @BackOff(delay = 10), autoCreateTopics = "false")
    @Transactional
    Result<String, Object> retried(String message) {
      return jobs.run(message);
    }

    @KafkaListener(topics = "final", id = "final")
    @RetryableTopic(
        attempts = "2",
        backOff = @BackOff(delay = 10),
        autoCreateTopics = "false",
        exclude = ErrException.class)
    @Transactional
    Result<String, Object> errIsFinal(String message) {
      return jobs.run(message);
    }

    @DltHandler
    void retriedInVain(String message) {
      jobs.dead.add(message);
    }

    @KafkaListener(topics = "ask", id = "ask")
    @SendTo
    @Transactional
    Result<String, Object> ask(String message) {
      return jobs.run(message);
    }

    @KafkaListener(topics = "bulk", id = "bulk", containerFactory = "unretried")
    @Transactional
    Result<String, Object> bulk(String message) {
      return jobs.run(message);
    }
  }

  @KafkaListener(topics = "handler", id = "handler")
  static class Handlers {
    @Autowired Jobs jobs;

    @KafkaHandler
    @Transactional
    Result<String, Object> text(String message) {
      return jobs.run(message);
    }
  }

  static class Unproxied {
    @Autowired Jobs jobs;

    final BlockingQueue<String> replies = new LinkedBlockingQueue<>();

    @KafkaListener(topics = "private", id = "private")
    private Result<String, Object> hidden(String message) {
      return jobs.run(message);
    }

    @KafkaListener(topics = "dead", id = "dead")
    void dead(String message) {
      jobs.dead.add(message);
    }

    @KafkaListener(topics = "replies", id = "replies")
    void reply(String message) {
      replies.add(message);
    }
  }

  @EnableKafka
  static class Setup {
    @Autowired Jobs jobs;

    @Bean
    ThreadPoolTaskScheduler scheduler() {
      return new ThreadPoolTaskScheduler();
    }

    @Bean
    DefaultKafkaProducerFactory<String, Object> producers() {
      return new DefaultKafkaProducerFactory<>(
          Map.of("bootstrap.servers", Brokers.kafka(), "linger.ms", 0),
          new StringSerializer(),
          new ToStringSerializer<>());
    }

    @Bean
    KafkaTemplate<String, Object> kafkaTemplate(
        DefaultKafkaProducerFactory<String, Object> producers) {
      return new KafkaTemplate<>(producers);
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<String, String> kafkaListenerContainerFactory(
        KafkaTemplate<String, Object> template) {
      return containers(
          template, new DefaultErrorHandler(deadLetters(template), new FixedBackOff(0, 2)), 1);
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<String, String> unretried(
        KafkaTemplate<String, Object> template) {
      DeadLetterPublishingRecoverer deadLetters = deadLetters(template);
      DefaultErrorHandler errors = new DefaultErrorHandler(deadLetters, new FixedBackOff(0, 1));
      errors.addNotRetryableExceptions(ErrException.class);
      errors.setSeekAfterError(false);
      return containers(template, errors, 500);
    }

    private static DeadLetterPublishingRecoverer deadLetters(
        KafkaTemplate<String, Object> template) {
      DeadLetterPublishingRecoverer recoverer =
          new DeadLetterPublishingRecoverer(
              template, (record, failure) -> new TopicPartition("dead", 0));
      recoverer.setVerifyPartition(false);
      return recoverer;
    }

    private ConcurrentKafkaListenerContainerFactory<String, String> containers(
        KafkaTemplate<String, Object> template, DefaultErrorHandler errors, int perPoll) {
      ConcurrentKafkaListenerContainerFactory<String, String> factory =
          new ConcurrentKafkaListenerContainerFactory<>();
      factory.setConsumerFactory(
          new DefaultKafkaConsumerFactory<>(
              Map.of(
                  "bootstrap.servers",
                  Brokers.kafka(),
                  "auto.offset.reset",
                  "earliest",
                  "max.poll.records",
                  perPoll,
                  "fetch.max.wait.ms",
                  50),
              new StringDeserializer(),
              new StringDeserializer()));
      factory.setCommonErrorHandler(errors);
      factory.setReplyTemplate(template);
      factory.getContainerProperties().setPollTimeout(100);
      // After each failure the container pauses for one poll.
      factory.getContainerProperties().setPollTimeoutWhilePaused(Duration.ZERO);
      factory.getContainerProperties().setObservationEnabled(perPoll == 1);
      factory.getContainerProperties().setObservationRegistry(jobs.observations);
      return factory;
    }
  }

  @Override
  Stream<String> forms() {
    return Stream.of(
        "plain", "captured", "private", "batch", "handler", "retried", "future", "mono");
  }

  @BeforeAll
  void start() {
    Brokers.createKafkaTopics(
        Stream.concat(
            forms(),
            Stream.of(
                "ask",
                "replies",
                "dead",
                "bulk",
                "retried-retry",
                "retried-dlt",
                "final",
                "final-retry",
                "final-dlt")));
    app =
        TestApp.start(
            Jobs.class,
            Setup.class,
            Listeners.class,
            Handlers.class,
            Unproxied.class,
            "spring.main.web-application-type=none",
            "logging.level.org.apache.kafka=warn",
            "logging.level.kafka=warn");
  }

  @SuppressWarnings("unchecked")
  private KafkaTemplate<String, Object> template() {
    return app.bean(KafkaTemplate.class);
  }

  @Override
  void send(String topic, String message) {
    template().send(topic, message);
  }

  @Override
  Object ask(String message) throws InterruptedException {
    ProducerRecord<String, Object> request = new ProducerRecord<>("ask", message);
    request.headers().add(KafkaHeaders.REPLY_TOPIC, "replies".getBytes(UTF_8));
    template().send(request);
    return app.bean(Unproxied.class).replies.poll(30, TimeUnit.SECONDS);
  }

  private long committedOffsetOf(String topic) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", Brokers.kafka()))) {
      return admin
          .listConsumerGroupOffsets(topic)
          .partitionsToOffsetAndMetadata()
          .get()
          .get(new TopicPartition(topic, 0))
          .offset();
    }
  }

  @Test
  void retryTopicCanExcludeErrs() {
    deliver("final", "err", true);
    deliver("final", "throw", true);

    assertThat(jobs().fateOf("final:err").tries()).isOne();
    assertThat(jobs().fateOf("final:throw").tries()).isEqualTo(2);
  }

  @Test
  void sendToWithoutAnAddressIsNoReply() {
    assertThat(deliver("ask", "unasked:err", true)).isEqualTo(deliver("ask", "throw", true));
  }

  @Test
  void noMessageIsLostAcrossARestart() throws Exception {
    Random random = new Random(9457);
    List<String> messages =
        IntStream.range(0, 10_000)
            .mapToObj(
                i ->
                    "bulk "
                        + i
                        + ":"
                        + switch (random.nextInt(40)) {
                          case 0, 1 -> "err";
                          case 2 -> "throw";
                          default -> "ok";
                        })
            .toList();
    MessageListenerContainer consumer =
        app.bean(KafkaListenerEndpointRegistry.class).getListenerContainer("bulk");
    Supplier<List<String>> stored =
        () ->
            jobs()
                .jdbc
                .sql("select message from job where message like 'bulk%'")
                .query(String.class)
                .list();

    messages.forEach(message -> send("bulk", message));
    await().atMost(Duration.ofMinutes(2)).until(() -> stored.get().size() > 4_000);
    consumer.stop();
    assertThat(committedOffsetOf("bulk")).isLessThan(10_000);
    consumer.start();
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofSeconds(1))
        .until(() -> committedOffsetOf("bulk") == 10_000);

    assertThat(new HashSet<>(stored.get()))
        .isEqualTo(
            messages.stream()
                .filter(message -> message.endsWith("ok"))
                .collect(Collectors.toSet()));
    await()
        .untilAsserted(
            () ->
                assertThat(
                        new ArrayList<>(jobs().dead)
                            .stream()
                                .filter(message -> message.startsWith("bulk"))
                                .collect(Collectors.toSet()))
                    .isEqualTo(
                        messages.stream()
                            .filter(message -> !message.endsWith("ok"))
                            .collect(Collectors.toSet())));
    assertThat(
            jobs()
                .fateOf(
                    messages.stream()
                        .filter(message -> message.endsWith("err"))
                        .findFirst()
                        .orElseThrow())
                .tries())
        .as("an Err is not retried")
        .isOne();
  }
}
