package io.github.resultify.spring.internal.advice;

import org.springframework.aop.framework.Advised;

/**
 * A feature's change to the advisors of a proxy. The feature declares it as an infrastructure bean,
 * and imports {@link ResultAdviceConfiguration}.
 */
public interface ProxyChange {
  void process(Advised proxy, String beanName);
}
