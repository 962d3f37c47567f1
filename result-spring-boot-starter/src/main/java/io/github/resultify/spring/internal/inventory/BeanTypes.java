package io.github.resultify.spring.internal.inventory;

import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Finds the classes of the application's beans without creating any. */
final class BeanTypes {

  private BeanTypes() {}

  static Map<String, Class<?>> byName(ConfigurableListableBeanFactory beans) {
    Map<String, Class<?>> types = new LinkedHashMap<>();
    for (String name : beans.getBeanDefinitionNames()) {
      BeanDefinition definition = beans.getBeanDefinition(name);
      if (definition.getRole() != BeanDefinition.ROLE_INFRASTRUCTURE && !definition.isAbstract()) {
        // For a bean in creation, getSingleton would make its proxy before Spring wants it.
        Object singleton = beans.containsSingleton(name) ? beans.getSingleton(name) : null;
        // Asking a factory bean for more than its declared type could create its product.
        Class<?> type =
            singleton == null || singleton instanceof FactoryBean<?>
                ? beans.getType(name, false)
                : AopProxyUtils.ultimateTargetClass(singleton);
        if (type != null && !isSpringType(type)) {
          types.put(name, ClassUtils.getUserClass(type));
        }
      }
    }
    return types;
  }

  /**
   * Spring's own classes declare no Result, and reading their many generic signatures slows
   * start-up.
   */
  private static boolean isSpringType(Class<?> type) {
    String name = type.getName();
    return name.startsWith("org.springframework.")
        && !name.startsWith("org.springframework.samples.");
  }
}
