package io.github.resultify.spring.internal.contract;

import io.github.resultify.spring.internal.DeclaredBeanTypes;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.inventory.ResultWords;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Finds the beans that Spring Cloud Function can call and whose output holds a Result. Most are
 * lambdas, so their type is on the bean's definition and on no method of their class.
 */
final class FunctionBeans {

  private static final String INELIGIBLE = "spring.cloud.function.ineligible-definitions";

  private static final String CATALOG =
      "org.springframework.cloud.function.context.FunctionCatalog";

  /** In each of these, the last type argument is the output. */
  private static final List<String> FUNCTION_TYPES =
      List.of(
          Function.class.getName(),
          BiFunction.class.getName(),
          Supplier.class.getName(),
          "kotlin.jvm.functions.Function0",
          "kotlin.jvm.functions.Function1");

  /** Enough for a tuple of Fluxes of Messages. It ends the search in a recursive type. */
  private static final int MAX_DEPTH = 4;

  private FunctionBeans() {}

  static String advice(ResultWords words) {
    return words.ifItFails(
            "Spring Cloud Function sends it as an ordinary payload, and the input counts as handled")
        + " Return the bare value, and "
        + words.throwing()
        + ". If only your own code calls this bean, list it under "
        + INELIGIBLE
        + ".";
  }

  /**
   * Returns the words for each bean's result type, by its name; none in an application without
   * Spring Cloud Function.
   */
  static Map<String, ResultWords> withResultIn(ConfigurableApplicationContext context) {
    ConfigurableListableBeanFactory beans = context.getBeanFactory();
    if (namesOf(CATALOG, beans).length == 0) {
      return Map.of();
    }
    ResultTypes types = ResultInventory.of(beans).types();
    Map<String, ResultWords> found = new LinkedHashMap<>();
    for (String type : FUNCTION_TYPES) {
      for (String name : namesOf(type, beans)) {
        Class<?> function = ClassUtils.resolveClassName(type, beans.getBeanClassLoader());
        DeclaredBeanTypes.of(name, beans).stream()
            .map(bean -> bean.as(function).getGeneric(function.getTypeParameters().length - 1))
            .flatMap(output -> resultsIn(output, types, MAX_DEPTH))
            .findFirst()
            .ifPresent(result -> found.put(name, ResultWords.of(result, types)));
      }
    }
    // Any other bean becomes a function once the definition names it.
    String definition = context.getEnvironment().getProperty("spring.cloud.function.definition");
    for (String name : StringUtils.tokenizeToStringArray(definition, ";|,")) {
      if (beans.containsBean(name)) {
        publicResultMethod(name, beans)
            .ifPresent(method -> found.put(name, ResultWords.of(method)));
      }
    }
    found
        .keySet()
        .removeAll(
            Binder.get(context.getEnvironment())
                .bind(INELIGIBLE, Bindable.setOf(String.class))
                .orElse(Set.of()));
    return found;
  }

  private static String[] namesOf(String type, ConfigurableListableBeanFactory beans) {
    ClassLoader loader = beans.getBeanClassLoader();
    return ClassUtils.isPresent(type, loader)
        ? beans.getBeanNamesForType(ClassUtils.resolveClassName(type, loader), true, false)
        : new String[0];
  }

  private static Optional<ResultMethod> publicResultMethod(
      String name, ConfigurableListableBeanFactory beans) {
    Class<?> type = beans.getType(name, false);
    return type == null || isFunctionType(type)
        ? Optional.empty()
        : ResultInventory.of(beans).declaredBy(type).stream()
            .filter(found -> Modifier.isPublic(found.method().getModifiers()))
            .findFirst();
  }

  private static boolean isFunctionType(Class<?> type) {
    return Function.class.isAssignableFrom(type)
        || BiFunction.class.isAssignableFrom(type)
        || Supplier.class.isAssignableFrom(type)
        || Consumer.class.isAssignableFrom(type)
        || BiConsumer.class.isAssignableFrom(type);
  }

  private static Stream<Class<?>> resultsIn(ResolvableType type, ResultTypes types, int depth) {
    Class<?> content = Shape.of(type).content().toClass();
    if (types.includes(content)) {
      return Stream.of(content);
    }
    return depth > 0
        ? Stream.of(type.getGenerics()).flatMap(argument -> resultsIn(argument, types, depth - 1))
        : Stream.empty();
  }
}
