package io.github.resultify.spring.transaction;

import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.transaction.ReactiveTransactionManager;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.StringUtils;

/** Tells the methods whose transaction waits for their Result. */
record ReactiveTransactionalMethods(ListableBeanFactory beans) implements Predicate<ResultMethod> {

  @Override
  public boolean test(ResultMethod method) {
    List<Shape.Layer> layers = method.shape().layers();
    Class<?> outermost = layers.get(0).wrapper().base();
    return ReactiveAdapterRegistry.getSharedInstance().getAdapter(outermost) != null
        && layers.stream().skip(1).allMatch(layer -> layer.wrapper().timing() == Wrapper.Timing.NOW)
        && managerOf(method) instanceof ReactiveTransactionManager;
  }

  private @Nullable TransactionManager managerOf(ResultMethod method) {
    TransactionAttribute attribute =
        new AnnotationTransactionAttributeSource(false)
            .getTransactionAttribute(method.method(), method.owner());
    try {
      if (attribute != null && StringUtils.hasText(attribute.getQualifier())) {
        return BeanFactoryAnnotationUtils.qualifiedBeanOfType(
            beans, TransactionManager.class, attribute.getQualifier());
      }
      TransactionManagementConfigurer configurer =
          beans.getBeanProvider(TransactionManagementConfigurer.class).getIfUnique();
      return configurer != null
          ? configurer.annotationDrivenTransactionManager()
          : beans.getBeanProvider(TransactionManager.class).getIfUnique();
    } catch (NoSuchBeanDefinitionException none) {
      return null;
    }
  }
}
