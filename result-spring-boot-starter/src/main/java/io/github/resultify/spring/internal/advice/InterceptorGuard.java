package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.function.UnaryOperator;
import org.aopalliance.aop.Advice;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AbstractBeanFactoryPointcutAdvisor;
import org.springframework.aop.support.DefaultPointcutAdvisor;

/**
 * Wraps one kind of Spring's interceptors in its guard.
 *
 * @param advisorType Spring's own advisor for that interceptor
 * @param guard wraps the interceptor, and returns any other advice unchanged
 */
public record InterceptorGuard(
    Class<? extends AbstractBeanFactoryPointcutAdvisor> advisorType,
    UnaryOperator<Advice> guard,
    ResultInventory inventory,
    Hook hook)
    implements ProxyChange {

  void installIn(AbstractBeanFactoryPointcutAdvisor advisor, String beanName) {
    if (advisorType.isInstance(advisor)) {
      Advice guarded = guard.apply(advisor.getAdvice());
      if (guarded != advisor.getAdvice()) {
        advisor.setAdvice(guarded);
        inventory.report().installed(hook, beanName);
      }
    }
  }

  /**
   * Guards the interceptors that got into a proxy without one of Spring's advisors, as those of
   * Spring Data and of hand-made advisors do.
   */
  @Override
  public void process(Advised proxy, String beanName) {
    for (Advisor advisor : proxy.getAdvisors()) {
      Advice advice = advisor.getAdvice();
      Advice guarded = guard.apply(advice);
      if (guarded != advice && advisor instanceof PointcutAdvisor pointcut) {
        replace(proxy, pointcut, guarded, beanName);
      }
    }
  }

  private void replace(Advised proxy, PointcutAdvisor advisor, Advice guarded, String beanName) {
    if (!proxy.isFrozen()) {
      proxy.replaceAdvisor(advisor, new DefaultPointcutAdvisor(advisor.getPointcut(), guarded));
      inventory.report().installed(hook, beanName);
    } else if (proxy.getTargetClass() != null
        && !inventory.declaredBy(proxy.getTargetClass()).isEmpty()) {
      ProxyPostProcessor.warnOfFrozen(inventory.report(), beanName, advisor);
    }
  }
}
