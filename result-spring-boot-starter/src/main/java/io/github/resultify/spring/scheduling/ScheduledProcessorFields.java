package io.github.resultify.spring.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.PrivateField;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.util.ReflectionUtils;

/**
 * The private fields of Spring's processor, which has no public way to take tasks. They are read
 * only for a Result job that {@link LateJobProcessor} finds.
 *
 * @param job the method that needs them, for the message if one is gone
 */
record ScheduledProcessorFields(Object processor, ResultMethod job) {

  private static final String REGISTRAR = "registrar";
  private static final String SKIPPED_CLASSES = "nonAnnotatedClasses";
  private static final String TASKS = "scheduledTasks";
  private static final String SUBSCRIPTIONS = "reactiveSubscriptions";
  private static final String CANCELLED_ON_CLOSE = "manualCancellationOnContextClose";

  @Nullable ScheduledTaskRegistrar registrar() {
    return (ScheduledTaskRegistrar) ReflectionUtils.getField(field(REGISTRAR), processor);
  }

  /**
   * Makes the processor list and cancel the tasks that another one has made for a bean, and keeps
   * it from scheduling that bean again.
   */
  void adoptTasksOf(Object bean, ScheduledAnnotationBeanPostProcessor maker) {
    this.<Set<Class<?>>>read(SKIPPED_CLASSES, processor)
        .add(AopProxyUtils.ultimateTargetClass(bean));
    Map<Object, Set<ScheduledTask>> tasks = read(TASKS, processor);
    Map<Object, List<Runnable>> subscriptions = read(SUBSCRIPTIONS, processor);
    // Spring 6.2 keeps a reactive job under our proxy of the bean.
    UnaryOperator<Object> owner = key -> AopProxyUtils.getSingletonTarget(key) == bean ? bean : key;
    synchronized (tasks) {
      this.<Map<Object, Set<ScheduledTask>>>read(TASKS, maker)
          .forEach(
              (key, made) ->
                  tasks
                      .computeIfAbsent(owner.apply(key), none -> new LinkedHashSet<>())
                      .addAll(made));
      this.<Map<Object, List<Runnable>>>read(SUBSCRIPTIONS, maker)
          .forEach(
              (key, running) ->
                  subscriptions
                      .computeIfAbsent(owner.apply(key), none -> new CopyOnWriteArrayList<>())
                      .add(() -> running.forEach(Runnable::run)));
      this.<Set<Object>>read(CANCELLED_ON_CLOSE, processor).addAll(read(CANCELLED_ON_CLOSE, maker));
    }
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private <T> T read(String name, Object source) {
    return (T) requireNonNull(ReflectionUtils.getField(field(name), source));
  }

  private Field field(String name) {
    Field field = PrivateField.of(processor, name);
    if (field == null) {
      throw new IllegalStateException(
          job
              + " is a job that can return a Result, but its bean definition does not name its class. Resultify then needs the field '"
              + name
              + "' of ScheduledAnnotationBeanPostProcessor, which this Spring version lacks. Declare the @Bean method as returning "
              + job.owner().getSimpleName()
              + ".");
    }

    return field;
  }

  static final class Hints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
      for (String name :
          List.of(REGISTRAR, SKIPPED_CLASSES, TASKS, SUBSCRIPTIONS, CANCELLED_ON_CLOSE)) {
        hints
            .reflection()
            .registerType(ScheduledAnnotationBeanPostProcessor.class, type -> type.withField(name));
      }
    }
  }
}
