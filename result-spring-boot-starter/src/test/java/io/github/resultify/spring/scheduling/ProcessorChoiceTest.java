package io.github.resultify.spring.scheduling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import reactor.core.publisher.Mono;

/** Which processor of {@code @Scheduled} an application gets. The twin suite compares the runs. */
class ProcessorChoiceTest {

  @EnableScheduling
  @ImportAutoConfiguration(ResultSchedulingAutoConfiguration.class)
  static class Scheduling {}

  static final class Cleanup implements AutoCloseable {
    @Scheduled(initialDelay = 1_000_000)
    private Result<String, String> purge() {
      return Result.err("locked");
    }

    @Scheduled(initialDelay = 1_000_000)
    void report() {}

    @Override
    public void close() {}
  }

  static class ByClass {
    @Bean
    Cleanup cleanup() {
      return new Cleanup();
    }
  }

  static class ByInterface {
    @Bean
    AutoCloseable hiddenCleanup() {
      return new Cleanup();
    }
  }

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner().withUserConfiguration(Scheduling.class);

  static void assertErrFailsOnlyItsJob(ApplicationContext context, Class<?> processor) {
    ScheduledTaskHolder holder = context.getBean(ScheduledTaskHolder.class);

    assertThat(holder).isExactlyInstanceOf(processor);
    assertThat(holder.getScheduledTasks())
        .map(ScheduledTask::getTask)
        .map(
            task ->
                task.toString().replaceFirst(".*\\$", "")
                    + " "
                    + (catchThrowable(task.getRunnable()::run) instanceof ErrException))
        .containsExactlyInAnyOrder("Cleanup.purge true", "Cleanup.report false");
  }

  @Test
  void resultJobInABeanDefinitionReplacesTheProcessor() {
    runner
        .withUserConfiguration(ByClass.class)
        .run(context -> assertErrFailsOnlyItsJob(context, ResultScheduledProcessor.class));
  }

  @Test
  void resultJobBehindAnInterfaceIsHandedToSpringsProcessor() {
    runner
        .withUserConfiguration(ByInterface.class)
        .run(
            context ->
                assertErrFailsOnlyItsJob(context, ScheduledAnnotationBeanPostProcessor.class));
  }

  static class Endless implements AutoCloseable {
    final CountDownLatch cancelled = new CountDownLatch(1);

    @Scheduled(initialDelay = 1_000_000)
    Mono<Result<String, String>> poll() {
      return Mono.<Result<String, String>>never().doOnCancel(cancelled::countDown);
    }

    @Override
    public void close() {}
  }

  static class EndlessByInterface {
    @Bean
    AutoCloseable endless() {
      return new Endless();
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Endless.class, EndlessByInterface.class})
  void runningMonoIsCancelledWithItsBean(Class<?> source) {
    runner
        .withUserConfiguration(source)
        .run(
            context -> {
              Endless bean = context.getBean(Endless.class);
              ScheduledTaskHolder holder = context.getBean(ScheduledTaskHolder.class);
              holder.getScheduledTasks().forEach(task -> task.getTask().getRunnable().run());
              assertThat(bean.cancelled.getCount()).isOne();

              ((BeanDefinitionRegistry) context.getBeanFactory())
                  .removeBeanDefinition(context.getBeanNamesForType(Endless.class)[0]);

              assertThat(bean.cancelled.getCount()).isZero();
              assertThat(holder.getScheduledTasks()).isEmpty();
            });
  }

  @SuppressWarnings("checkstyle:FinalClass") // Only its constructor is to forbid a subclass.
  static class WithPrivateConstructor {
    private WithPrivateConstructor() {}

    @Scheduled(initialDelay = 1_000_000)
    Mono<?> poll() {
      return Mono.empty();
    }
  }

  static sealed class Sealed {
    @Scheduled(initialDelay = 1_000_000)
    Mono<?> poll() {
      return Mono.empty();
    }

    static final class Only extends Sealed {}
  }

  @ParameterizedTest
  @ValueSource(classes = {WithPrivateConstructor.class, Sealed.class})
  void reactiveJobThatCannotBeProxiedIsLeftToSpring(Class<?> type) {
    runner
        .withBean(type)
        .run(
            context ->
                assertThat(context.getBean(ScheduledTaskHolder.class).getScheduledTasks())
                    .hasSize(1));
  }

  @Nested
  @SpringJUnitConfig({Scheduling.class, ByClass.class})
  class Mocked {
    @MockitoBean ScheduledAnnotationBeanPostProcessor processor;

    @Test
    void mockStaysAndNoJobIsScheduled(@Autowired ApplicationContext context) {
      assertThat(context.getBean(ScheduledTaskHolder.class)).isSameAs(processor);
      assertThat(Mockito.mockingDetails(processor).isMock()).isTrue();
      assertThat(processor.getScheduledTasks()).isEmpty();
    }
  }
}
