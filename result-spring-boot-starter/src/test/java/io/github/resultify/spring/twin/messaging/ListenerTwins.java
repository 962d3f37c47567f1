package io.github.resultify.spring.twin.messaging;

import static io.github.resultify.spring.twin.IntendedDifference.EMPTY_OK_IS_ACKNOWLEDGED;
import static io.github.resultify.spring.twin.IntendedDifference.OWN_TOPIC_IS_ALWAYS_USED;
import static io.github.resultify.spring.twin.IntendedDifference.REPLIED_ERR_COMMITS_SENDS;
import static io.github.resultify.spring.twin.IntendedDifference.REPLY_IS_THE_RESULT;
import static io.github.resultify.spring.twin.IntendedDifference.UNADDRESSED_OK_IS_NO_REPLY;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.messaging.Application.Outcome;
import io.github.resultify.spring.twin.messaging.Broker.Fate;
import io.github.resultify.spring.twin.messaging.Dimensions.Argument;
import io.github.resultify.spring.twin.messaging.Dimensions.Declaration;
import io.github.resultify.spring.twin.messaging.Dimensions.Delivery;
import io.github.resultify.spring.twin.messaging.Dimensions.Format;
import io.github.resultify.spring.twin.messaging.Dimensions.Reply;
import io.github.resultify.spring.twin.messaging.Dimensions.Switch;
import io.github.resultify.spring.twin.messaging.Dimensions.Timing;
import io.github.resultify.spring.twin.messaging.Dimensions.Value;
import io.github.resultify.spring.twin.messaging.Work.Ending;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** Runs each listener of the catalogue in three applications, and compares what the broker sees. */
abstract class ListenerTwins {

  private static final Logger ROOT_LOG = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private static Level usualLevel;

  private final Broker broker;
  private final int quick;

  ListenerTwins(Broker broker, int quick) {
    this.broker = broker;
    this.quick = quick;
  }

  /** Returns combinations that have shown a fault, or whose fault would need more than a pair. */
  abstract Stream<Combination> chosen();

  /** Half of the messages fail on purpose, and their stack traces would take most of the time. */
  @BeforeAll
  static void silenceLog() {
    usualLevel = ROOT_LOG.getLevel();
    ROOT_LOG.setLevel(Level.OFF);
  }

  @AfterAll
  static void restoreLog() {
    ROOT_LOG.setLevel(usualLevel);
  }

  static void waitUntil(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(1)).pollInterval(Duration.ofMillis(5)).until(condition);
  }

  @TestFactory
  Stream<DynamicTest> listenerBehavesAsItsTwin(@TempDir Path folder) throws IOException {
    List<Combination> combinations =
        Pairs.toRun(
            quick,
            Stream.concat(chosen(), Dimensions.pairs().stream())
                .map(broker::supported)
                // A class listener picks its handler by the payload.
                .map(
                    one ->
                        one.has(Declaration.METHOD) ? one : Dimensions.with(one, Argument.PAYLOAD))
                .map(one -> one.has(Reply.OWN_DESTINATION) ? Dimensions.with(one, Value.TEXT) : one)
                .distinct()
                .toList());
    Catalogue catalogue = new Catalogue(broker, combinations, folder);
    // The applications mostly wait for the broker, so several run at once.
    ExecutorService threads = Executors.newFixedThreadPool(6);
    List<DynamicTest> tests = new ArrayList<>();
    for (Combination one : combinations) {
      Class<?> plain = catalogue.listenerOf(one, false);
      Future<Outcome> alone = threads.submit(() -> Application.run(broker, one, plain, false));
      Future<Outcome> beside = threads.submit(() -> Application.run(broker, one, plain, true));
      Future<Outcome> result =
          threads.submit(() -> Application.run(broker, one, catalogue.listenerOf(one, true), true));
      tests.add(
          dynamicTest(one.toString(), () -> compare(one, alone.get(), beside.get(), result.get())));
    }
    threads.shutdown();
    return tests.stream();
  }

  private void compare(Combination one, Outcome alone, Outcome beside, Outcome result) {
    SoftAssertions.assertSoftly(
        softly -> {
          softly.assertThat(beside).as("plain listener with the starter, " + one).isEqualTo(alone);
          softly
              .assertThat(result.registrations())
              .as("own registry, " + one)
              .isEqualTo(alone.registrations());
          alone
              .fates()
              .forEach(
                  (ending, twin) -> {
                    Fate fate = result.fates().get(ending);
                    softly
                        .assertThat(fate)
                        .as(ending + ", " + one)
                        .isEqualTo(expected(one, ending, alone, fate));
                  });
        });
  }

  private Fate expected(Combination one, Ending ending, Outcome plain, Fate actual) {
    Fate twin = plain.fates().get(ending);
    if (ending == Ending.THROWS || twin.calls() == 0) {
      return twin;
    }
    boolean kafka = broker instanceof KafkaBroker;
    boolean ok = ending != Ending.FAILS;
    boolean hasValue = ending == Ending.SUCCEEDS && !one.has(Value.VOID);
    boolean addressed = hasValue && one.has(Reply.OWN_DESTINATION);
    boolean destination =
        one.has(Reply.SEND_TO, Reply.EXPRESSION, Reply.ADDRESS)
            || (one.has(Reply.OWN_DESTINATION) && one.has(Format.JSON));
    String sideEffect = sideEffectIn(plain, actual);
    Fate handled = new Fate(1, List.of(), List.of(sideEffect), 0, false);

    if (REPLY_IS_THE_RESULT.appliesIf(one.has(Switch.RESULT) && destination && !addressed)) {
      if (kafka && one.has(Format.DEFAULT)) {
        // A StringSerializer cannot write it, and retry topics do not retry such a failure.
        return one.has(Delivery.RETRY_TOPICS)
            ? new Fate(1, List.of(), handled.sent(), 1, false)
            : plain.fates().get(Ending.THROWS);
      }

      String content =
          !ok
              ? "err.*refused"
              : !hasValue ? "ok.*null" : one.has(Value.LIST) ? "ok.*one.*two" : "ok.*answer";
      List<String> replies =
          actual != null
                  && actual.replies().size() == 1
                  && actual.replies().get(0).matches("(?i).*" + content + ".*")
              ? actual.replies()
              : List.of(content);
      boolean undone =
          !ok
              && one.has(Delivery.TRANSACTED)
              && !REPLIED_ERR_COMMITS_SENDS.appliesIf(!(broker instanceof RabbitBroker));
      return new Fate(1, replies, undone ? List.of() : handled.sent(), 0, false);
    }
    if (UNADDRESSED_OK_IS_NO_REPLY.appliesIf(
            !kafka && hasValue && !addressed && one.has(Reply.NONE))
        || EMPTY_OK_IS_ACKNOWLEDGED.appliesIf(kafka && ok && !hasValue && twin.pending())) {
      return handled;
    }
    if (OWN_TOPIC_IS_ALWAYS_USED.appliesIf(
        kafka && addressed && !destination && !one.has(Timing.SYNC))) {
      return new Fate(
          1, List.of(), List.of(sideEffect, sideEffect.replace("side effect", "answer")), 0, false);
    }
    return twin;
  }

  /** Returns the listener's own message as this broker and format show it. */
  private static String sideEffectIn(Outcome plain, Fate actual) {
    return Stream.concat(plain.fates().values().stream(), Stream.ofNullable(actual))
        .flatMap(fate -> fate.sent().stream())
        .filter(sent -> sent.contains("side effect"))
        .findFirst()
        .orElse("side effect");
  }
}
