package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import java.util.function.UnaryOperator;
import org.aopalliance.aop.Advice;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.DefaultPointcutAdvisor;

/**
 * Guards the interceptors that got into a proxy without one of Spring's advisors, as those of
 * Spring Data and of hand-made advisors do.
 */
public final class ProxyGuardInstaller extends ProxyPostProcessor {

  private final UnaryOperator<Advice> guard;
  private final ResultInventory inventory;
  private final Hook hook;

  /**
   * Takes a function that wraps an interceptor in its guard, and returns any other advice
   * unchanged.
   */
  public ProxyGuardInstaller(UnaryOperator<Advice> guard, ResultInventory inventory, Hook hook) {
    this.hook = hook;
    this.inventory = inventory;
    this.guard = guard;
  }

  @Override
  void process(Advised proxy, String beanName) {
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
      warnOfFrozen(inventory.report(), beanName, advisor);
    }
  }
}
