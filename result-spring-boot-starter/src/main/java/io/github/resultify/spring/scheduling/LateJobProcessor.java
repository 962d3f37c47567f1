package io.github.resultify.spring.scheduling;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.Place;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.EmbeddedValueResolverAware;
import org.springframework.core.Ordered;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.util.StringValueResolver;

/**
 * Schedules a Result job that no bean definition showed, as when a {@code @Bean} method is declared
 * as an interface. Spring's own processor is at work by then, so the tasks are handed to it.
 */
final class LateJobProcessor
    implements MergedBeanDefinitionPostProcessor,
        Ordered,
        BeanFactoryAware,
        EmbeddedValueResolverAware {

  private @Nullable AbstractBeanFactory beans;
  private @Nullable StringValueResolver placeholders;

  /** Prototype and request beans come here at run time, so each class is looked at once. */
  private final Set<Class<?>> withoutJob = ConcurrentHashMap.newKeySet();

  /**
   * Returns whether a processor is Spring's own, and not a subclass with rules that we would skip.
   */
  static boolean canHandTasksTo(Object processor) {
    return processor.getClass() == ScheduledAnnotationBeanPostProcessor.class;
  }

  @Override
  public void setBeanFactory(BeanFactory beans) {
    this.beans = (AbstractBeanFactory) beans;
  }

  @Override
  public void setEmbeddedValueResolver(StringValueResolver placeholders) {
    this.placeholders = placeholders;
  }

  /** Just before Spring's processor, so that both see the bean with all its proxies. */
  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE - 1;
  }

  /**
   * Does nothing. Spring runs every MergedBeanDefinitionPostProcessor after the other
   * post-processors, and its scheduling processor is one, so this class must be one to run next to
   * it.
   */
  @Override
  public void postProcessMergedBeanDefinition(
      RootBeanDefinition definition, Class<?> type, String beanName) {}

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    if (withoutJob.contains(bean.getClass())) {
      return bean;
    }
    for (BeanPostProcessor processor : requireNonNull(beans).getBeanPostProcessors()) {
      if (canHandTasksTo(processor)) {
        ResultMethod job = ResultInventory.of(beans).firstAt(Place.SCHEDULED, bean);
        if (job != null) {
          schedule(bean, beanName, new ScheduledProcessorFields(processor, job));
        } else if (!AopUtils.isAopProxy(bean)) {
          withoutJob.add(bean.getClass());
        }
      }
    }
    return bean;
  }

  private void schedule(Object bean, String beanName, ScheduledProcessorFields springProcessor) {
    ScheduledTaskRegistrar registrar = springProcessor.registrar();
    if (registrar == null) {
      return; // A mock, for which no constructor has run.
    }
    ResultScheduledProcessor resultProcessor =
        new ResultScheduledProcessor(new RenamingRegistrar(registrar));
    resultProcessor.setBeanFactory(requireNonNull(beans));
    resultProcessor.setEmbeddedValueResolver(requireNonNull(placeholders));
    resultProcessor.postProcessAfterInitialization(bean, beanName);
    springProcessor.adoptTasksOf(bean, resultProcessor);
    ResultInventory.of(beans).report().installed(Hook.LATE_SCHEDULED_JOB, beanName);
  }
}
