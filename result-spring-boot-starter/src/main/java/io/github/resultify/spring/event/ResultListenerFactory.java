package io.github.resultify.spring.event;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.StartUpLog;
import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.core.Ordered;
import org.springframework.transaction.event.TransactionalApplicationListenerMethodAdapter;
import org.springframework.util.ClassUtils;

/** Makes the listeners for methods that can give a Result. */
final class ResultListenerFactory implements EventListenerFactory, Ordered, BeanFactoryAware {

  private @Nullable ListableBeanFactory beans;

  /** This bean is made before there is any autowiring. */
  @Override
  public void setBeanFactory(BeanFactory beans) {
    this.beans = (ListableBeanFactory) beans;
  }

  /** Before the factory for transactional listeners, which has 50. */
  @Override
  public int getOrder() {
    return 49;
  }

  @Override
  public boolean supportsMethod(Method method) {
    return ruleOf(method, method.getDeclaringClass()) != null;
  }

  private ResultInventory inventory() {
    return ResultInventory.of(requireNonNull(beans));
  }

  private @Nullable ErrAsException ruleOf(Method method, Class<?> type) {
    return ErrAsException.of(inventory(), method, type, CommitOnErr.class);
  }

  @Override
  public ApplicationListener<?> createApplicationListener(
      String beanName, Class<?> type, Method method) {
    // The factory that would have had the method checks it, and shows which kind of listener it is.
    ApplicationListener<?> usual =
        requireNonNull(beans)
            .getBeanProvider(EventListenerFactory.class, false)
            .orderedStream()
            .filter(
                factory ->
                    !(factory instanceof ResultListenerFactory) && factory.supportsMethod(method))
            .findFirst()
            .orElseThrow()
            .createApplicationListener(beanName, type, method);
    ErrAsException rule = ruleOf(method, type);
    if (rule != null && usual.getClass() == ApplicationListenerMethodAdapter.class) {
      return new ApplicationListenerMethodAdapter(beanName, type, method) {
        @Override
        protected @Nullable Object doInvoke(@Nullable Object... arguments) {
          return rule.valueOf(super.doInvoke(arguments));
        }
      };
    }
    if (rule != null
        && usual
            .getClass()
            .getName()
            .equals(
                "org.springframework.transaction.event.TransactionalApplicationListenerMethodAdapter")) {
      return InTransaction.of(beanName, type, method, rule);
    }
    if (inventory().findDeclared(method, type) != null) {
      StartUpLog.warn(
          ClassUtils.getQualifiedMethodName(method, type)
              + "() returns a Result, but another EventListenerFactory makes its listener. If it is an Err, its event counts as handled. Return the bare value, by ending the Result with orThrow().");
    }
    return usual;
  }

  /** Apart, as spring-tx is optional. */
  private static final class InTransaction {
    static ApplicationListener<?> of(
        String beanName, Class<?> type, Method method, ErrAsException rule) {
      return new TransactionalApplicationListenerMethodAdapter(beanName, type, method) {
        @Override
        protected @Nullable Object doInvoke(@Nullable Object... arguments) {
          return rule.valueOf(super.doInvoke(arguments));
        }
      };
    }
  }
}
