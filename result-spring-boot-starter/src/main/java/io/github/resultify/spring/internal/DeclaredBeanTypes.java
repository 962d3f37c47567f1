package io.github.resultify.spring.internal;

import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/** Finds the generic types that a bean is declared with. */
public final class DeclaredBeanTypes {

  private DeclaredBeanTypes() {}

  /** The class of a lambda has no type arguments, so its factory method comes first. */
  public static List<ResolvableType> of(String name, ConfigurableListableBeanFactory beans) {
    List<ResolvableType> types = new ArrayList<>();
    try {
      if (beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition) {
        if (definition.getResolvedFactoryMethod() != null) {
          types.add(ResolvableType.forMethodReturnType(definition.getResolvedFactoryMethod()));
        }
        types.add(definition.getResolvableType());
      }
    } catch (NoSuchBeanDefinitionException registeredAsInstance) {
      types.clear();
    }
    types.add(ResolvableType.forClass(beans.getType(name, false)));
    return types;
  }
}
