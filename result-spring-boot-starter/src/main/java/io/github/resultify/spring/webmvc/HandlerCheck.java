package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.http.internal.ContractCheck;
import io.github.resultify.spring.internal.ResultType;
import io.github.resultify.spring.internal.SetupException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Stops start-up for a Result handler that cannot work, and has its error type checked. */
final class HandlerCheck implements SmartInitializingSingleton {

  private final ApplicationContext context;

  HandlerCheck(ApplicationContext context) {
    this.context = context;
  }

  @Override
  public void afterSingletonsInstantiated() {
    Set<Class<?>> owners = new LinkedHashSet<>();
    Map<Type, Set<String>> errorTypes = new LinkedHashMap<>();
    for (RequestMappingHandlerMapping mapping :
        context.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      for (HandlerMethod handler : mapping.getHandlerMethods().values()) {
        owners.add(handler.getBeanType());
        check(handler.getMethod(), handler.getBeanType(), errorTypes);
      }
    }
    for (String name : context.getBeanNamesForAnnotation(ControllerAdvice.class)) {
      owners.add(ClassUtils.getUserClass(requireNonNull(context.getType(name))));
    }
    for (Class<?> owner : owners) {
      ReflectionUtils.doWithMethods(
          owner,
          method -> check(method, owner, errorTypes),
          method -> method.isAnnotationPresent(ExceptionHandler.class));
    }
    context.getBean(ContractCheck.class).run(errorTypes);
  }

  private static void check(Method method, Class<?> owner, Map<Type, Set<String>> errorTypes) {
    ResultType result = ResultType.returnedBy(method, owner);
    if (result == null) {
      return;
    }
    errorTypes
        .computeIfAbsent(ResultType.concrete(result.error()), type -> new HashSet<>())
        .add(ClassUtils.getShortName(owner) + "." + method.getName() + "()");
    if (ResultType.isFuture(result.value().toClass())) {
      String future = result.value().toClass().getSimpleName();
      throw SetupException.of(
          method,
          "returns a " + future + " inside a Result, where a later failure cannot become an Err",
          "Turn it inside out: " + future + "<Result<T, E>>.");
    }
    ResponseStatus status =
        AnnotatedElementUtils.findMergedAnnotation(method, ResponseStatus.class);
    if (status == null) {
      status = AnnotatedElementUtils.findMergedAnnotation(owner, ResponseStatus.class);
    }
    if (status != null && StringUtils.hasText(status.reason())) {
      throw SetupException.of(
          method,
          "returns a Result but has a @ResponseStatus with a reason, for which Spring ignores the return value",
          "Remove the reason.");
    }
  }
}
