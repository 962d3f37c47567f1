package io.github.resultify.spring.graphql;

import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import io.github.resultify.spring.internal.error.Throwables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import reactor.core.publisher.Mono;

/** The application's GraphQL controllers, and their {@code @GraphQlExceptionHandler} methods. */
final class AnnotatedControllers {

  /** A controller, which is not created before it is needed. */
  record ControllerBean(String name, Class<?> type) {}

  private final ApplicationContext context;
  private final Supplier<List<ControllerBean>> controllers;
  private final Supplier<List<ControllerAdviceBean>> advice;
  private final Map<Class<?>, List<Class<?>>> handledTypes = new ConcurrentHashMap<>();

  AnnotatedControllers(ApplicationContext context) {
    this.context = context;
    this.controllers = SingletonSupplier.of(this::findControllers);
    this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
  }

  private List<ControllerBean> findControllers() {
    List<ControllerBean> found = new ArrayList<>();
    for (String name : context.getBeanNamesForAnnotation(Controller.class)) {
      Class<?> type = context.getType(name);
      if (type != null && !name.startsWith("scopedTarget.")) {
        found.add(new ControllerBean(name, ClassUtils.getUserClass(type)));
      }
    }
    return found;
  }

  /**
   * Returns the controller whose method a fetcher calls; null for a batch mapping or any other
   * fetcher.
   */
  @Nullable ControllerBean behind(SelfDescribingDataFetcher<?> fetcher) {
    if (!(fetcher.getReturnType().getSource() instanceof MethodParameter returned)) {
      return null;
    }
    // Controllers can inherit the method from one class. The description starts with the bean's
    // class.
    return controllers.get().stream()
        .filter(bean -> returned.getDeclaringClass().isAssignableFrom(bean.type()))
        .max(
            Comparator.comparing(
                bean -> fetcher.getDescription().startsWith(bean.type().getSimpleName() + "#")))
        .orElse(null);
  }

  /**
   * Offers a failure to the controller's exception handlers and then to the advice, as Spring does.
   */
  Mono<List<GraphQLError>> resolve(
      Throwable failure, DataFetchingEnvironment field, ControllerBean controller) {
    AnnotatedControllerConfigurer configurer =
        context.getBeanProvider(AnnotatedControllerConfigurer.class).getIfUnique();
    return configurer != null
        ? configurer
            .getExceptionResolver()
            .resolveException(failure, field, context.getBean(controller.name()))
        : Mono.empty();
  }

  boolean hasCatchAll(ControllerBean controller) {
    return handlerOwnersOf(controller)
        .flatMap(owner -> typesHandledBy(owner).stream())
        .anyMatch(Throwables::isCatchAll);
  }

  /**
   * Returns whether the handler that Spring would choose for a failure is one for RuntimeException
   * or a supertype. Without a controller, Spring asks all advice.
   */
  boolean goesToCatchAll(Throwable failure, @Nullable ControllerBean controller) {
    for (Class<?> owner : handlerOwnersOf(controller).toList()) {
      for (Throwable link : Throwables.chain(failure).toList()) {
        List<Class<?>> matches =
            typesHandledBy(owner).stream().filter(type -> type.isInstance(link)).toList();
        if (!matches.isEmpty()) {
          return matches.stream().allMatch(Throwables::isCatchAll);
        }
      }
    }
    return false;
  }

  private Stream<Class<?>> handlerOwnersOf(@Nullable ControllerBean controller) {
    return Stream.concat(
        Stream.ofNullable(controller).map(ControllerBean::type),
        advice.get().stream()
            .filter(bean -> controller == null || bean.isApplicableToBeanType(controller.type()))
            .flatMap(bean -> Stream.ofNullable(bean.getBeanType())));
  }

  private List<Class<?>> typesHandledBy(Class<?> owner) {
    return handledTypes.computeIfAbsent(owner, AnnotatedControllers::findHandledTypes);
  }

  private static List<Class<?>> findHandledTypes(Class<?> owner) {
    List<Class<?>> types = new ArrayList<>();
    MethodIntrospector.selectMethods(
            owner,
            (MethodIntrospector.MetadataLookup<GraphQlExceptionHandler>)
                method ->
                    AnnotatedElementUtils.findMergedAnnotation(
                        method, GraphQlExceptionHandler.class))
        .forEach(
            (method, handler) ->
                Stream.<Class<?>>of(
                        handler.value().length > 0 ? handler.value() : method.getParameterTypes())
                    .filter(Throwable.class::isAssignableFrom)
                    .forEach(types::add));
    return types;
  }
}
