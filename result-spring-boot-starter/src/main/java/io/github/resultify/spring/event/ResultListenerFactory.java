package io.github.resultify.spring.event;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.advice.ErrAsException;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.ResultWords;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.lang.reflect.Method;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.transaction.event.TransactionalApplicationListenerMethodAdapter;
import org.springframework.util.ClassUtils;

/** Makes the listeners for methods that can give a Result, and leaves all others to Spring. */
final class ResultListenerFactory
    implements EventListenerFactory, PriorityOrdered, BeanFactoryAware {

  private @Nullable ListableBeanFactory beans;

  /** This bean is made before there is any autowiring. */
  @Override
  public void setBeanFactory(BeanFactory beans) {
    this.beans = (ListableBeanFactory) beans;
  }

  /**
   * Comes first, so that this factory sees every Result method. It still asks the factory that
   * Spring would have chosen.
   */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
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
    // Spring's usual factory validates the method, and the class of its listener shows which kind
    // to create.
    ApplicationListener<?> usual =
        usualFactoryOf(AopUtils.getMostSpecificMethod(method, type))
            .createApplicationListener(beanName, type, method);
    ErrAsException rule = ruleOf(method, type);
    if (rule != null && usual.getClass() == ApplicationListenerMethodAdapter.class) {
      noteHook(method, type);
      return new ApplicationListenerMethodAdapter(beanName, type, method) {
        @Override
        protected @Nullable Object doInvoke(@Nullable Object... arguments) {
          return rule.valueOf(super.doInvoke(arguments));
        }

        @Override
        protected void handleAsyncError(Throwable failure) {
          logAsSpringDoes(getClass().getSuperclass(), failure);
        }
      };
    }
    if (rule != null
        && usual
            .getClass()
            .getName()
            .equals(
                "org.springframework.transaction.event.TransactionalApplicationListenerMethodAdapter")) {
      noteHook(method, type);
      return InTransaction.of(beanName, type, method, rule);
    }
    ResultMethod declared = inventory().findDeclared(method, type);
    if (declared != null) {
      ResultWords words = ResultWords.of(declared);
      inventory()
          .report()
          .warn(
              Topic.PLACES,
              ClassUtils.getQualifiedMethodName(method, type)
                  + "() returns "
                  + words.type()
                  + ", but another EventListenerFactory makes its listener. "
                  + words.ifItFails("its event counts as handled")
                  + " Return the bare value, and "
                  + words.throwing()
                  + ".");
    }
    return usual;
  }

  private void noteHook(Method method, Class<?> type) {
    inventory()
        .report()
        .installed(Hook.EVENT_LISTENER, String.valueOf(inventory().find(method, type)));
  }

  /**
   * Chooses as Spring does. It takes the method of the bean's class, since that of a proxied
   * interface may lack the annotations.
   */
  private EventListenerFactory usualFactoryOf(Method method) {
    return requireNonNull(beans)
        .getBeansOfType(EventListenerFactory.class, false, false)
        .values()
        .stream()
        .sorted(AnnotationAwareOrderComparator.INSTANCE)
        .filter(
            factory ->
                !(factory instanceof ResultListenerFactory) && factory.supportsMethod(method))
        .findFirst()
        .orElseThrow();
  }

  /** A subclass would log under its own name, which the application's log settings do not know. */
  private static void logAsSpringDoes(Class<?> adapter, Throwable failure) {
    LogFactory.getLog(adapter).error("Unexpected error occurred in asynchronous listener", failure);
  }

  /** A class of its own, because spring-tx is optional. */
  private static final class InTransaction {
    static ApplicationListener<?> of(
        String beanName, Class<?> type, Method method, ErrAsException rule) {
      return new TransactionalApplicationListenerMethodAdapter(beanName, type, method) {
        @Override
        protected void handleAsyncError(Throwable failure) {
          logAsSpringDoes(getClass().getSuperclass(), failure);
        }

        @Override
        protected @Nullable Object doInvoke(@Nullable Object... arguments) {
          return rule.valueOf(super.doInvoke(arguments));
        }
      };
    }
  }
}
