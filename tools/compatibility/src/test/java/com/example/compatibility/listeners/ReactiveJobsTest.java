package com.example.compatibility.listeners;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compatibility.BankError;
import io.github.resultify.Result;
import io.github.resultify.spring.scheduling.ResultSchedulingAutoConfiguration;
import java.io.Serializable;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import reactor.core.publisher.Mono;

/**
 * A job behind an interface needs private fields of Spring's processor, which any line may change.
 */
@ExtendWith(OutputCaptureExtension.class)
class ReactiveJobsTest {

  static class Poller implements Serializable {
    @Scheduled(initialDelay = 1_000_000, fixedDelay = 1_000_000)
    Mono<Result<Integer, BankError>> poll() {
      return Mono.just(Outcomes.of("err"));
    }
  }

  @EnableScheduling
  static class ByClass {
    @Bean
    Poller poller() {
      return new Poller();
    }
  }

  @EnableScheduling
  static class ByInterface {
    @Bean
    Serializable poller() {
      return new Poller();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {ByClass.class, ByInterface.class})
  void jobHasItsBeansNameFailsOnAnErrAndEndsWithItsBean(Class<?> source, CapturedOutput log) {
    try (var context =
        new AnnotationConfigApplicationContext(source, ResultSchedulingAutoConfiguration.class)) {
      ScheduledTaskHolder holder = context.getBean(ScheduledTaskHolder.class);
      assertThat(holder.getScheduledTasks())
          .map(ScheduledTask::toString)
          .containsExactly(Poller.class.getName() + ".poll");

      holder.getScheduledTasks().forEach(task -> task.getTask().getRunnable().run());
      context.removeBeanDefinition("poller");

      assertThat(log).contains("error occurred in scheduled reactive task", "ErrException");
      assertThat(holder.getScheduledTasks()).isEmpty();
    }
  }
}
