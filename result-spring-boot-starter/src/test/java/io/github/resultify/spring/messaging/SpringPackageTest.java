package io.github.resultify.spring.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrException;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.resultify.Reminders;
import org.springframework.scheduling.config.ScheduledTaskHolder;

/** An Err is a failure also in an application whose package is below Spring's. */
class SpringPackageTest {

  private final ApplicationContextRunner runner =
      IdleContainers.RUNNER.withUserConfiguration(Reminders.class);

  @Test
  void errOfAListenerFailsTheMessage() {
    runner.run(
        context ->
            assertThatThrownBy(IdleContainers.kafka(context, "kafka"))
                .hasRootCauseInstanceOf(ErrException.class));
  }

  @Test
  void errOfAJobFailsTheRun() {
    runner.run(
        context ->
            assertThat(context.getBean(ScheduledTaskHolder.class).getScheduledTasks())
                .singleElement()
                .satisfies(
                    task ->
                        assertThatThrownBy(task.getTask().getRunnable()::run)
                            .isInstanceOf(ErrException.class)));
  }
}
