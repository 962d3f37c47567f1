package io.github.resultify.spring.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** What holds for the listeners of every broker. Each form listens to a destination of its name. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ListenerContract {

  TestApp app;

  abstract void send(String destination, String message);

  abstract Stream<String> forms();

  /** Sends a message that asks for a reply, and returns that. */
  abstract Object ask(String message) throws Exception;

  @AfterAll
  void stopApplication() {
    app.close();
  }

  Jobs jobs() {
    return app.bean(Jobs.class);
  }

  /** Sends a message, and tells all that came of it. */
  List<Object> deliver(String form, String ending, boolean dies) {
    String message = form + ":" + ending;
    LogCapture log =
        LogCapture.of(
            () -> {
              send(form, message);
              await()
                  .atMost(Duration.ofSeconds(60))
                  .pollInterval(Duration.ofMillis(20))
                  .until(
                      () ->
                          dies ? jobs().dead.contains(message) : jobs().fateOf(message).rows() > 0);
              // Once the next message is through, so is all that follows the first.
              send(form, form + ":after " + ending + ":ok");
              await()
                  .pollInterval(Duration.ofMillis(20))
                  .until(() -> jobs().fateOf(form + ":after " + ending + ":ok").rows() > 0);
            });
    return List.of(jobs().fateOf(message), Jobs.entriesAbout(message, log));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void errEndsLikeTheThrowAndAnOkIsDone(String form) {
    assertThat(deliver(form, "ok", false)).containsExactly(new Jobs.Fate(1, 1, 0, 0), List.of());
    assertThat(deliver(form, "err", true)).isEqualTo(deliver(form, "throw", true));
  }

  @Test
  void errThatCommitsCountsAsHandled() {
    assertThat(deliver("plain", "counted", false))
        .containsExactly(new Jobs.Fate(1, 1, 0, 0), List.of());
  }

  @Test
  void replyIsStillTheResult() throws Exception {
    assertThat(ask("ask:ok")).isEqualTo("Ok(done ask:ok)");
    assertThat(ask("ask:err")).isEqualTo("Err(Refused[message=ask:err])");
    assertThat(jobs().fateOf("ask:err")).isEqualTo(new Jobs.Fate(1, 0, 0, 0));
  }

  @Test
  void startUpDoesNotWarnOfTheseListeners() {
    assertThat(
            LogCapture.of(
                    ((SmartInitializingSingleton) app.bean("resultifyStartUpChecks"))
                        ::afterSingletonsInstantiated)
                .starterEntries())
        .noneMatch(warning -> warning.contains("counts as handled"));
  }
}
