package io.github.resultify.spring.aop;

import io.github.resultify.spring.internal.DeclaredBeanTypes;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.util.function.SingletonSupplier;

/** The {@link ExceptionTranslator} beans, known by their types before any of them is created. */
final class Translators {

  record Definition(String beanName, Class<?> exceptionType, ResolvableType errorType) {}

  private final ConfigurableListableBeanFactory beans;
  private final Supplier<List<Definition>> definitions = SingletonSupplier.of(this::scan);

  private final Set<List<Definition>> choices = ConcurrentHashMap.newKeySet();

  Translators(ConfigurableListableBeanFactory beans) {
    this.beans = beans;
  }

  List<Definition> all() {
    return definitions.get();
  }

  /**
   * Returns the translators that a method with this error type can use, and records them for {@link
   * TranslatorCheck}.
   */
  List<Definition> making(ResolvableType errorType) {
    List<Definition> fitting = fitting(errorType);
    choices.add(fitting);
    return fitting;
  }

  /** Returns the candidate translators of each method that has been seen so far. */
  Set<List<Definition>> choices() {
    return choices;
  }

  /** Returns the translators whose errors are of the given type. */
  List<Definition> fitting(ResolvableType errorType) {
    return definitions.get().stream()
        .filter(definition -> errorType.isAssignableFrom(definition.errorType()))
        .toList();
  }

  /** Returns the candidate for the nearest supertype of an exception. */
  @Nullable Definition nearest(List<Definition> candidates, Class<?> exceptionType) {
    for (Class<?> type : TypeHierarchy.nearestFirst(exceptionType)) {
      Optional<Definition> found =
          candidates.stream()
              .filter(candidate -> candidate.exceptionType() == type)
              .min(Comparator.comparingInt(this::orderOf));
      if (found.isPresent()) {
        return found.get();
      }
    }
    return null;
  }

  @SuppressWarnings("unchecked") // The definition's exception type was matched.
  @Nullable Object translate(Definition definition, Exception exception) {
    return ((ExceptionTranslator<Exception, ?>) beans.getBean(definition.beanName()))
        .translate(exception);
  }

  private int orderOf(Definition definition) {
    if (beans.getBean(definition.beanName()) instanceof Ordered ordered) {
      return ordered.getOrder();
    }
    Order order = beans.findAnnotationOnBean(definition.beanName(), Order.class);
    return order != null ? order.value() : Ordered.LOWEST_PRECEDENCE;
  }

  private List<Definition> scan() {
    return Stream.of(
            BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                beans, ExceptionTranslator.class, true, false))
        .map(this::define)
        .toList();
  }

  private Definition define(String name) {
    for (ResolvableType declared : DeclaredBeanTypes.of(name, beans)) {
      ResolvableType type = declared.as(ExceptionTranslator.class);
      if (type.hasResolvableGenerics()
          && !(type.getType() instanceof Class<?>)
          && type.getGeneric(1).resolve() != null) {
        return new Definition(name, type.getGeneric(0).toClass(), type.getGeneric(1));
      }
    }
    throw new SetupException(
        "The ExceptionTranslator bean '" + name + "' does not show its type arguments",
        "Declare them in its class or as the return type of its @Bean method, such as ExceptionTranslator<IOException, StorageError>.");
  }
}
