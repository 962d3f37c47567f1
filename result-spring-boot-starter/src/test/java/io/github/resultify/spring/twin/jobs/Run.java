package io.github.resultify.spring.twin.jobs;

import static org.assertj.core.api.Assertions.catchThrowable;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ThrowableProxy;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.twin.Pairs.Combination;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Starts one application, and triggers its job and listeners once for each ending.
 *
 * @param seen what happened, by trigger and ending
 * @param classes the classes of the scheduling processor and of the listeners
 * @param warnings what the starter logged at start-up
 */
record Run(Map<String, List<String>> seen, List<String> classes, List<String> warnings) {

  static Run of(Combination setUp, Class<? extends Catalogue.Base> form, boolean withStarter) {
    Work work = new Work();
    Run run = new Run(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
    ApplicationContextRunner runner = SetUp.of(setUp, form, work);
    LogCapture log =
        LogCapture.of(
            () ->
                (withStarter ? runner.withConfiguration(TestApp.starter()) : runner)
                    .run(
                        context ->
                            run.exercise(
                                context.getSourceApplicationContext(
                                    GenericApplicationContext.class),
                                work)));
    log.events().stream()
        .filter(entry -> entry.getLoggerName().equals("io.github.resultify.places"))
        .forEach(entry -> run.warnings.add(entry.getFormattedMessage()));
    run.seen.replaceAll(
        (step, lines) -> lines.stream().map(line -> withoutNames(line, form)).toList());
    return run;
  }

  Map<String, List<String>> seen(Predicate<String> steps) {
    Map<String, List<String>> some = new LinkedHashMap<>(seen);
    some.keySet().removeIf(steps.negate());
    return some;
  }

  private void exercise(GenericApplicationContext context, Work work) {
    Object worker = context.getBean("worker");
    ScheduledAnnotationBeanPostProcessor processor =
        context.getBean(ScheduledAnnotationBeanPostProcessor.class);
    classes.add(processor.getClass().getName());
    context.getApplicationListeners().stream()
        .filter(ApplicationListenerMethodAdapter.class::isInstance)
        .map(listener -> listener.getClass().getName())
        .sorted()
        .forEach(classes::add);
    context.addApplicationListener(
        ApplicationListener.forPayload(payload -> work.journal.add("published " + payload)));
    Queue<Runnable> due =
        context.getBean(ThreadPoolTaskScheduler.class).getScheduledThreadPoolExecutor().getQueue();
    seen.put(
        "job tasks",
        processor.getScheduledTasks().stream()
            .map(task -> task.getTask().getClass().getSimpleName() + " " + task)
            .toList());
    // The expected failure is first, as a one-time job runs for no other ending.
    for (Work.Ending ending :
        List.of(
            Work.Ending.EXPECTED_FAILURE, Work.Ending.VALUE, Work.Ending.EMPTY, Work.Ending.BUG)) {
      work.ending = ending;
      step("job " + ending, work, () -> runNow(due, processor, work));
    }
    // As Spring does when it destroys a bean, this passes the bean without its proxy.
    processor.postProcessBeforeDestruction(AopProxyUtils.ultimateSingletonTarget(worker), "worker");
    seen.put(
        "job destroyed",
        List.of(
            "listed " + processor.getScheduledTasks().size(),
            "waiting " + due.stream().filter(task -> !((Future<?>) task).isCancelled()).count()));
    TransactionTemplate transaction =
        new TransactionTemplate(context.getBean(PlatformTransactionManager.class));
    for (Work.Ending ending : Work.Ending.values()) {
      work.ending = ending;
      step("listener " + ending, work, () -> context.publishEvent(new Catalogue.Event()));
      step(
          "after commit " + ending,
          work,
          () ->
              transaction.executeWithoutResult(
                  status -> {
                    context.publishEvent(new Catalogue.Committed());
                    work.journal.add("about to commit");
                  }));
    }
  }

  /**
   * Runs what waits in the scheduler's queue on this thread, so that no test depends on a clock.
   */
  private static void runNow(Queue<Runnable> due, ScheduledTaskHolder holder, Work work) {
    List<Runnable> waiting = List.copyOf(due);
    due.clear();
    waiting.forEach(Runnable::run);
    holder
        .getScheduledTasks()
        .forEach(
            task ->
                work.journal.add("outcome " + task.getTask().getLastExecutionOutcome().status()));
  }

  private void step(String name, Work work, Runnable trigger) {
    Thread thread = Thread.currentThread();
    LogCapture.of(() -> work.journal.add("threw " + Work.describe(catchThrowable(trigger::run))))
        .events()
        .stream()
        .filter(
            entry ->
                entry.getLevel().isGreaterOrEqual(Level.WARN)
                    && entry.getThreadName().equals(thread.getName()))
        .forEach(
            entry ->
                work.journal.add(
                    entry.getLevel()
                        + " "
                        + entry.getLoggerName()
                        + " "
                        + entry.getFormattedMessage()
                        + ": "
                        + Work.describe(
                            entry.getThrowableProxy() instanceof ThrowableProxy thrown
                                ? thrown.getThrowable()
                                : null)));
    seen.put(name, work.drain());
  }

  /** The two forms are different classes, and each proxy class has a number of its own. */
  private static String withoutNames(String line, Class<?> form) {
    return line.replace(form.getSimpleName(), "Form")
        .replaceAll("(CGLIB\\$\\$|\\$Proxy)\\d+", "$1");
  }
}
