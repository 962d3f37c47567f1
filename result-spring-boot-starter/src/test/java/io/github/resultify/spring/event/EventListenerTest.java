package io.github.resultify.spring.event;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.event.EventListener;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;
import reactor.core.publisher.Mono;

class EventListenerTest {

  private static TestApp app;

  private static Jobs jobs;

  record Event(String message) {
    public String form() {
      return message.split(":")[0];
    }
  }

  record Hidden(String message) {}

  static class Listeners {
    @Autowired Jobs jobs;

    @EventListener(condition = "#event.form == 'plain'")
    Result<String, Object> plain(Event event) {
      return jobs.run(event.message());
    }

    @EventListener(condition = "#event.form == 'any'")
    Object any(Event event) {
      return plain(event);
    }

    @EventListener(condition = "#event.form == 'captured'")
    @Resultify
    @Transactional
    Result<String, Jobs.Refused> captured(Event event) throws IOException {
      return jobs.runThrowing(event.message());
    }

    @EventListener(condition = "#event.form == 'future'")
    CompletableFuture<Result<String, Object>> future(Event event) {
      return CompletableFuture.supplyAsync(() -> plain(event), Runnable::run);
    }

    @EventListener(condition = "#event.form == 'mono'")
    Mono<Result<String, Object>> mono(Event event) {
      return Mono.fromSupplier(() -> plain(event));
    }

    @TransactionalEventListener(
        phase = TransactionPhase.BEFORE_COMMIT,
        condition = "#event.form == 'before'")
    Result<String, Object> before(Event event) {
      return plain(event);
    }

    @TransactionalEventListener(
        phase = TransactionPhase.AFTER_COMMIT,
        condition = "#event.form == 'after'")
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    Result<String, Object> after(Event event) {
      return plain(event);
    }

    @TransactionalEventListener(
        phase = TransactionPhase.AFTER_ROLLBACK,
        condition = "#event.form == 'undone'")
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    Result<String, Object> undone(Event event) {
      return plain(event);
    }

    @TransactionalEventListener(
        phase = TransactionPhase.AFTER_COMPLETION,
        condition = "#event.form == 'ended'")
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    Result<String, Object> ended(Event event) {
      return plain(event);
    }
  }

  static class Unproxied {
    @Autowired Jobs jobs;

    final List<String> followUps = new CopyOnWriteArrayList<>();

    @EventListener(condition = "#event.form == 'private'")
    private Result<String, Object> hidden(Event event) {
      return jobs.run(event.message());
    }

    @EventListener
    void follow(String value) {
      followUps.add(value);
    }
  }

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Jobs.class, Listeners.class, Unproxied.class, "spring.main.web-application-type=none");
    jobs = app.bean(Jobs.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  /** Publishes in a transaction that writes too, and tells all that came of it. */
  private static List<Object> publish(String message) {
    List<Object> seen = new ArrayList<>();
    LogCapture log =
        LogCapture.of(
            () ->
                seen.add(
                    message.equals(
                        Jobs.messageOf(
                            catchThrowable(
                                () ->
                                    new TransactionTemplate(
                                            app.bean(PlatformTransactionManager.class))
                                        .executeWithoutResult(
                                            status -> {
                                              jobs.run("publisher of " + message + ":ok");
                                              app.context().publishEvent(new Event(message));
                                              if (message.startsWith("undone")) {
                                                status.setRollbackOnly();
                                              }
                                            }))))));
    seen.addAll(
        List.of(
            jobs.fateOf(message),
            jobs.fateOf("publisher of " + message + ":ok"),
            Jobs.entriesAbout(message, log)));
    return seen;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain",
        "any",
        "private",
        "captured",
        "future",
        "mono",
        "before",
        "after",
        "undone",
        "ended"
      })
  void errEndsLikeTheThrowAndAnOkIsItsValue(String form) {
    List<Object> thrown = publish(form + ":throw");

    assertThat(publish(form + ":err")).isEqualTo(thrown).isNotEqualTo(publish(form + ":ok"));
    assertThat(app.bean(Unproxied.class).followUps).contains("done " + form + ":ok");
  }

  @Test
  void errThatCommitsCountsAsHandledAndADirectCallerGetsTheErr() {
    assertThat(publish("plain:counted"))
        .containsExactly(false, new Jobs.Fate(1, 1, 0, 0), new Jobs.Fate(1, 1, 0, 0), List.of());
    assertThat(app.bean(Listeners.class).plain(new Event("direct:err")))
        .isEqualTo(err(new Jobs.Refused("direct:err")));
  }

  static class Joining {
    @TransactionalEventListener
    @Transactional
    Result<String, Object> on(Event event) {
      return ok("");
    }
  }

  @Test
  void springsCheckOfThePropagationStays() {
    assertThatThrownBy(
            () -> TestApp.start(Jobs.class, Joining.class, "spring.main.web-application-type=none"))
        .hasStackTraceContaining("REQUIRES_NEW");
  }

  @Test
  void startUpWarnsOnlyIfSwitchedOff() {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withConfiguration(TestApp.starter())
            .withUserConfiguration(Jobs.class, Unproxied.class);

    assertThat(
            LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
                .starterEntries())
        .isEmpty();
    assertThat(
            LogCapture.of(
                    () ->
                        runner
                            .withPropertyValues("result.event.enabled=false")
                            .run(context -> context.publishEvent(new Event("private:err"))))
                .starterEntries())
        .singleElement()
        .asString()
        .contains("Unproxied.hidden()");
  }
}
