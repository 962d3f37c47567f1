package io.github.resultify.spring.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.scheduling.config.Task;
import org.springframework.scheduling.config.TaskExecutionOutcome;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Mono;

class ScheduledTest {

  @EnableScheduling
  static class Setup implements SchedulingConfigurer {
    @Autowired Jobs jobs;

    @Override
    public void configureTasks(ScheduledTaskRegistrar registrar) {
      registrar.setObservationRegistry(jobs.observations);
    }
  }

  /** The test runs the tasks itself. */
  static class Tasks {
    @Autowired Jobs jobs;

    @Autowired AtomicReference<String> next;

    @Scheduled(initialDelay = 1_000_000)
    @Transactional
    Result<String, Object> plain() {
      return jobs.run(next.get());
    }

    @Scheduled(initialDelay = 1_000_000)
    @Transactional
    @Resultify
    Result<String, Jobs.Refused> captured() throws IOException {
      return jobs.runThrowing(next.get());
    }

    @Scheduled(initialDelay = 1_000_000, fixedDelay = 1_000_000)
    Mono<Result<String, Object>> mono() {
      return Mono.fromSupplier(() -> jobs.run(next.get()));
    }
  }

  static class Unproxied {
    @Autowired Jobs jobs;

    @Autowired AtomicReference<String> next;

    @Scheduled(initialDelay = 1_000_000)
    private Result<String, Object> hidden() {
      return jobs.run(next.get());
    }

    @Scheduled(initialDelay = 1_000_000)
    private Mono<Result<String, Object>> hiddenMono() {
      return Mono.empty();
    }
  }

  static class Next {
    @Bean
    AtomicReference<String> message() {
      return new AtomicReference<>();
    }
  }

  @AutoClose private static TestApp app;

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Jobs.class,
            Setup.class,
            Next.class,
            Tasks.class,
            Unproxied.class,
            "spring.main.web-application-type=none");
  }

  @SuppressWarnings("unchecked")
  private static List<Object> run(String message) {
    ((AtomicReference<String>) app.bean("message")).set(message);
    Task task =
        app.bean(ScheduledTaskHolder.class).getScheduledTasks().stream()
            .map(ScheduledTask::getTask)
            .filter(candidate -> candidate.toString().endsWith("." + message.split(":")[0]))
            .findFirst()
            .orElseThrow();
    List<Object> seen = new ArrayList<>();
    LogCapture log =
        LogCapture.of(
            () ->
                seen.add(message.equals(Jobs.messageOf(catchThrowable(task.getRunnable()::run)))));
    seen.addAll(
        List.of(
            app.bean(Jobs.class).fateOf(message),
            task.getLastExecutionOutcome().status(),
            Jobs.entriesAbout(message, log)));
    return seen;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "captured", "hidden", "mono"})
  void errIsAFailedRunLikeTheThrow(String form) {
    assertThat(run(form + ":err")).isEqualTo(run(form + ":throw"));
    assertThat(app.bean(Jobs.class).fateOf(form + ":err").observedErrors()).isOne();
    assertThat(run(form + ":ok"))
        .containsExactly(
            false, new Jobs.Fate(1, 1, 0, 0), TaskExecutionOutcome.Status.SUCCESS, List.of());
  }

  @Test
  void errThatCommitsIsASuccess() {
    assertThat(run("plain:counted"))
        .contains(new Jobs.Fate(1, 1, 0, 0), TaskExecutionOutcome.Status.SUCCESS);
  }

  @Test
  void onlyWhatCannotBeProxiedIsWarnedOf() {
    assertThat(
            LogCapture.of(
                    ((SmartInitializingSingleton) app.bean("resultifyStartUpChecks"))
                        ::afterSingletonsInstantiated)
                .starterEntries()
                .stream()
                .filter(warning -> warning.contains("the run counts")))
        .singleElement()
        .asString()
        .contains("Unproxied.hiddenMono()");
  }
}
