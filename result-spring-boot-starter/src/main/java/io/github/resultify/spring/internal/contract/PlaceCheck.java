package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.ResultWords;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Warns once of each Result method or function bean that a framework will call, or implement,
 * without our support.
 */
record PlaceCheck(ConfigurableApplicationContext context) {

  private static final boolean SPRING_DATA =
      ClassUtils.isPresent(
          "org.springframework.data.repository.Repository", PlaceCheck.class.getClassLoader());

  void run() {
    if (!Topic.PLACES.isLogged()) {
      return;
    }
    for (Map.Entry<ResultMethod, Set<String>> method : adviceByMethod().entrySet()) {
      warn(
          method.getKey().toString(),
          ResultWords.of(method.getKey()),
          String.join(" ", method.getValue()));
    }
    FunctionBeans.withResultIn(context)
        .forEach(
            (bean, words) ->
                warn("The function bean '" + bean + "'", words, FunctionBeans.advice(words)));
  }

  private Map<ResultMethod, Set<String>> adviceByMethod() {
    Supplier<List<PlaceWarning>> warnings = SingletonSupplier.of(() -> PlaceWarning.allIn(context));
    Map<ResultMethod, Set<String>> found = new LinkedHashMap<>();
    for (Map.Entry<String, List<ResultMethod>> bean :
        ResultInventory.of(context).methodsByBean().entrySet()) {
      for (ResultMethod method : bean.getValue()) {
        Set<String> advice =
            method.isDeclared() ? adviceFor(method, bean.getKey(), warnings) : Set.of();
        if (!advice.isEmpty()) {
          found.computeIfAbsent(method, key -> new LinkedHashSet<>()).addAll(advice);
        }
      }
    }
    return found;
  }

  private Set<String> adviceFor(
      ResultMethod method, String bean, Supplier<List<PlaceWarning>> warnings) {
    Set<String> advice = new LinkedHashSet<>();
    if (method.isAtAnyPlace()) {
      for (PlaceWarning warning : warnings.get()) {
        if (warning.isFor(method)) {
          advice.add(warning.advice(ResultWords.of(method)));
        }
      }
    }
    if (SPRING_DATA
        && method.owner().isInterface()
        && QueryMethods.cannotReturn(method, context.getBeanFactory().getSingleton(bean))) {
      advice.add(
          "Spring Data cannot make one from a query: a row fails with a ClassCastException, and no row gives null. Let the query return an Optional, and convert that in a default method.");
    }
    BeanDefinition definition = context.getBeanFactory().getMergedBeanDefinition(bean);
    if (method.method().getParameterCount() == 0
        && definition instanceof AbstractBeanDefinition lifecycle) {
      if (isNamed(method, lifecycle.getInitMethodNames())) {
        advice.add(PlaceWarning.INIT.advice(ResultWords.of(method)));
      }
      if (isNamed(method, lifecycle.getDestroyMethodNames())) {
        advice.add(PlaceWarning.DESTROY.advice(ResultWords.of(method)));
      }
    }
    return advice;
  }

  /** Unless a bean names its destroy method, Spring takes a public close() or shutdown(). */
  private static boolean isNamed(ResultMethod method, String @Nullable [] names) {
    String name = method.method().getName();
    return ObjectUtils.containsElement(names, name)
        || (ObjectUtils.containsElement(names, AbstractBeanDefinition.INFER_METHOD)
            && Modifier.isPublic(method.method().getModifiers())
            && (name.equals("close") || name.equals("shutdown")));
  }

  private void warn(String subject, ResultWords words, String advice) {
    ResultInventory.of(context)
        .report()
        .warn(
            Topic.PLACES,
            subject + " returns " + words.type() + " where Resultify cannot handle one. " + advice);
  }
}
