package io.github.resultify.spring.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * The base of a configuration that defines post-processors, or beans that those need. Their
 * {@code @Bean} methods must have no parameters, and take what they need from {@link #context()}. A
 * subclass needs the infrastructure role, or Spring warns that it is created before the
 * post-processors. A public auto-configuration nests the subclass, to keep this type out of its
 * API.
 *
 * <p>To resolve a parameter, Spring compares the types of other beans. That can create a
 * FactoryBean of the application, and its dependencies, before they can get their proxies.
 *
 * <p>Creating the advisors can do so too. The auto-proxy creator creates them for the first bean
 * that it considers, so this class and the post-processors without an order are marked as AOP
 * infrastructure. One that an ordered post-processor asks for, as that of {@code @Resultify}, is
 * created before the auto-proxy creator acts.
 */
public abstract class EarlyConfiguration implements ApplicationContextAware, AopInfrastructureBean {

  private @Nullable ConfigurableApplicationContext context;

  @Override
  public final void setApplicationContext(ApplicationContext context) {
    this.context = (ConfigurableApplicationContext) context;
  }

  protected final ConfigurableApplicationContext context() {
    return requireNonNull(context);
  }

  protected final ConfigurableListableBeanFactory beans() {
    return context().getBeanFactory();
  }
}
