package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.StartUpLog;
import io.github.resultify.spring.internal.shape.ResultMethod;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/**
 * Warns once of each Result method that a framework will call, or implement, without our support.
 */
record PlaceCheck(ConfigurableApplicationContext context) implements SmartInitializingSingleton {

  @Override
  public void afterSingletonsInstantiated() {
    if (!StartUpLog.isOn()) {
      return;
    }
    List<Place> places = Place.allIn(context);
    for (Class<?> type : beanTypes()) {
      List<ResultMethod> methods = ResultMethod.allOf(type);
      Set<String> ofType = methods.isEmpty() ? Set.of() : annotationsOf(type);
      methods.forEach(method -> check(method, ofType, places));
    }
  }

  private Set<Class<?>> beanTypes() {
    ConfigurableListableBeanFactory beans = context.getBeanFactory();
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

  private static void check(ResultMethod method, Set<String> ofType, List<Place> places) {
    Set<String> own = annotationsOf(method.method());
    List<String> faults = new ArrayList<>();
    for (Place place : places) {
      boolean annotated =
          !Collections.disjoint(place.annotations(), own)
              || (place.isInherited() && !Collections.disjoint(place.annotations(), ofType));
      if (annotated && place.applies().test(method)) {
        faults.add("If it is an Err, " + place.fate() + ". " + place.mend() + ".");
      }
    }
    if (!faults.isEmpty()) {
      StartUpLog.warn(
          method
              + " returns a Result where Resultify cannot handle one. "
              + String.join(" ", faults));
    }
  }

  private static Set<String> annotationsOf(AnnotatedElement element) {
    Set<String> names = new HashSet<>();
    for (MergedAnnotation<?> annotation :
        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) {
      names.add(annotation.getType().getName());
    }
    return names;
  }
}
