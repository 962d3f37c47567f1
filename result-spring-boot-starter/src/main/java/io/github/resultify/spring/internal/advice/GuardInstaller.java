package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import java.util.function.UnaryOperator;
import org.aopalliance.aop.Advice;
import org.springframework.aop.support.AbstractBeanFactoryPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.PriorityOrdered;

/**
 * Puts a guard around the interceptor of one of Spring's advisors. An advisor of our own would not
 * do: Spring's have the lowest precedence, so no order is reliably inside them.
 *
 * <p>It is {@link PriorityOrdered} because Spring creates the advisors while it is still creating
 * the other post-processors.
 *
 * <p>An advisor that only names its advice, as those of XML configuration do, is left to the {@link
 * ProxyGuardInstaller}. Asking it for the advice here would create the application's beans too
 * early.
 */
public final class GuardInstaller implements BeanPostProcessor, PriorityOrdered {

  private final Class<? extends AbstractBeanFactoryPointcutAdvisor> advisorType;

  private final UnaryOperator<Advice> guard;
  private final StartUpReport report;
  private final Hook hook;

  public GuardInstaller(
      Class<? extends AbstractBeanFactoryPointcutAdvisor> advisorType,
      UnaryOperator<Advice> guard,
      ResultInventory inventory,
      Hook hook) {
    this.report = inventory.report();
    this.hook = hook;
    this.advisorType = advisorType;
    this.guard = guard;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    if (bean instanceof AbstractBeanFactoryPointcutAdvisor advisor
        && advisorType.isInstance(advisor)
        && advisor.getAdviceBeanName() == null) {
      Advice guarded = guard.apply(advisor.getAdvice());
      if (guarded != advisor.getAdvice()) {
        advisor.setAdvice(guarded);
        report.installed(hook, beanName);
      }
    }
    return bean;
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }
}
