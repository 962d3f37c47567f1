package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.inventory.StartUpReport;
import java.util.List;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;

/**
 * Changes the advisors of each proxy around a bean. It has no order, so it runs after the proxies
 * are made.
 */
final class ProxyPostProcessor
    implements SmartInstantiationAwareBeanPostProcessor, AopInfrastructureBean {

  private final List<ProxyChange> changes;

  ProxyPostProcessor(List<ProxyChange> changes) {
    this.changes = changes;
  }

  /** The proxy of a bean in a cycle is made here, and is not shown to post-processors again. */
  @Override
  public Object getEarlyBeanReference(Object bean, String beanName) {
    return postProcessAfterInitialization(bean, beanName);
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String beanName) {
    for (Object layer = bean;
        layer instanceof Advised proxy;
        layer = AopProxyUtils.getSingletonTarget(layer)) {
      for (ProxyChange change : changes) {
        change.process(proxy, beanName);
      }
    }
    return bean;
  }

  static void warnOfFrozen(StartUpReport report, String beanName, Advisor advisor) {
    report.warn(
        StartUpReport.Topic.PLACES,
        "The proxy of the bean '"
            + beanName
            + "' is frozen, so its "
            + advisor.getAdvice().getClass().getSimpleName()
            + " takes an Err for a success. Do not freeze it");
  }
}
