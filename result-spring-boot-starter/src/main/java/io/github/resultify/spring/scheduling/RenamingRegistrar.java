package io.github.resultify.spring.scheduling;

import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.SchedulingAwareRunnable;
import org.springframework.scheduling.config.CronTask;
import org.springframework.scheduling.config.FixedDelayTask;
import org.springframework.scheduling.config.FixedRateTask;
import org.springframework.scheduling.config.OneTimeTask;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.scheduling.config.Task;
import org.springframework.scheduling.support.CronTrigger;

/**
 * Gives the task of a reactive job its usual name. Spring names such a task after the class of the
 * object that it calls, which for a Result is a proxy of ours.
 */
final class RenamingRegistrar extends ScheduledTaskRegistrar {

  private final Map<String, String> usualNames = new ConcurrentHashMap<>();
  private final @Nullable ScheduledTaskRegistrar delegate;

  /** Takes the registrar that is to schedule the tasks; null if this one does. */
  RenamingRegistrar(@Nullable ScheduledTaskRegistrar delegate) {
    this.delegate = delegate;
  }

  void rename(Object proxy, Object bean, Method method) {
    if (proxy.getClass() != bean.getClass()) {
      usualNames.put(nameOf(proxy, method), nameOf(bean, method));
    }
  }

  private static String nameOf(Object called, Method method) {
    return called.getClass().getName() + "." + method.getName();
  }

  @Override
  public @Nullable ObservationRegistry getObservationRegistry() {
    return delegate != null ? delegate.getObservationRegistry() : super.getObservationRegistry();
  }

  @Override
  public @Nullable ScheduledTask scheduleCronTask(CronTask task) {
    CronTask named = named(task, run -> new CronTask(run, (CronTrigger) task.getTrigger()));
    return delegate != null ? delegate.scheduleCronTask(named) : super.scheduleCronTask(named);
  }

  @Override
  public @Nullable ScheduledTask scheduleFixedRateTask(FixedRateTask task) {
    FixedRateTask named =
        named(
            task,
            run ->
                new FixedRateTask(run, task.getIntervalDuration(), task.getInitialDelayDuration()));
    return delegate != null
        ? delegate.scheduleFixedRateTask(named)
        : super.scheduleFixedRateTask(named);
  }

  @Override
  public @Nullable ScheduledTask scheduleFixedDelayTask(FixedDelayTask task) {
    FixedDelayTask named =
        named(
            task,
            run ->
                new FixedDelayTask(
                    run, task.getIntervalDuration(), task.getInitialDelayDuration()));
    return delegate != null
        ? delegate.scheduleFixedDelayTask(named)
        : super.scheduleFixedDelayTask(named);
  }

  @Override
  public @Nullable ScheduledTask scheduleOneTimeTask(OneTimeTask task) {
    OneTimeTask named = named(task, run -> new OneTimeTask(run, task.getInitialDelayDuration()));
    return delegate != null
        ? delegate.scheduleOneTimeTask(named)
        : super.scheduleOneTimeTask(named);
  }

  private <T extends Task> T named(T task, Function<Runnable, T> copy) {
    String name = usualNames.get(task.toString());
    return name != null && task.getRunnable() instanceof SchedulingAwareRunnable job
        ? copy.apply(new NamedRunnable(job, name))
        : task;
  }

  private record NamedRunnable(SchedulingAwareRunnable job, String name)
      implements SchedulingAwareRunnable {
    @Override
    public void run() {
      job.run();
    }

    @Override
    public @Nullable String getQualifier() {
      return job.getQualifier();
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
