package io.github.resultify.spring.internal.advice;

import java.util.List;
import org.springframework.aop.support.AbstractBeanFactoryPointcutAdvisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ListableBeanFactory;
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
 * ProxyPostProcessor}. Asking it for the advice here would create the application's beans too
 * early.
 */
final class GuardInstaller implements BeanPostProcessor, BeanFactoryAware, PriorityOrdered {

  private List<ProxyChange> changes = List.of();

  @Override
  public void setBeanFactory(BeanFactory beans) {
    changes =
        List.copyOf(
            ((ListableBeanFactory) beans).getBeansOfType(ProxyChange.class, false, false).values());
  }

  List<ProxyChange> changes() {
    return changes;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    if (bean instanceof AbstractBeanFactoryPointcutAdvisor advisor
        && advisor.getAdviceBeanName() == null) {
      for (ProxyChange change : changes) {
        if (change instanceof InterceptorGuard guard) {
          guard.installIn(advisor, beanName);
        }
      }
    }
    return bean;
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }
}
