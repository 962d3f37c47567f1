package io.github.resultify.spring.internal.inventory;

import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Finds the classes of the application's beans without creating any. */
final class BeanTypes {

  private BeanTypes() {}

  static Set<Class<?>> allIn(ConfigurableListableBeanFactory beans) {

    Set<Class<?>> types = new LinkedHashSet<>();
    for (String name : beans.getBeanDefinitionNames()) {
      BeanDefinition definition = beans.getBeanDefinition(name);
      if (definition.getRole() != BeanDefinition.ROLE_INFRASTRUCTURE && !definition.isAbstract()) {
        Object singleton = beans.getSingleton(name);
        // Asking a factory bean for more than its declared type could create its product.
        Class<?> type =
            singleton == null || singleton instanceof FactoryBean<?>
                ? beans.getType(name, false)
                : AopProxyUtils.ultimateTargetClass(singleton);
        if (type != null) {
          types.add(ClassUtils.getUserClass(type));
        }
      }
    }
    return types;
  }
}
