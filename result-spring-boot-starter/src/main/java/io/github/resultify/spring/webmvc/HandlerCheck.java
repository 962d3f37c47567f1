package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.contract.ContractCheck;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.shape.ResultType;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Stops start-up for a Result handler that cannot work, and has its error type checked. */
final class HandlerCheck implements SmartInitializingSingleton {

  private final HandlerInstaller installer;
  private final ContractCheck contract;

  HandlerCheck(HandlerInstaller installer, ContractCheck contract) {
    this.installer = installer;
    this.contract = contract;
  }

  @Override
  public void afterSingletonsInstantiated() {
    Map<Type, Set<String>> errorTypes = new LinkedHashMap<>();
    handlersByOwner()
        .forEach(
            (owner, methods) -> {
              ResponseStatus ofOwner =
                  AnnotatedElementUtils.findMergedAnnotation(owner, ResponseStatus.class);
              // Methods that declare the same type share the work of reading it.
              Map<Type, List<Method>> byType = new LinkedHashMap<>();
              methods.forEach(
                  method ->
                      byType
                          .computeIfAbsent(method.getGenericReturnType(), type -> new ArrayList<>())
                          .add(method));
              for (List<Method> alike : byType.values()) {
                ResultType result = ResultType.returnedBy(alike.get(0), owner);
                if (result != null) {
                  checkValue(alike.get(0), result);
                  Set<String> names =
                      errorTypes.computeIfAbsent(
                          TypeArguments.concrete(result.error()), type -> new HashSet<>());
                  for (Method method : alike) {
                    checkStatus(method, ofOwner);
                    names.add(ClassUtils.getShortName(owner) + "." + method.getName() + "()");
                  }
                }
              }
            });
    contract.run(errorTypes);
  }

  private Map<Class<?>, List<Method>> handlersByOwner() {
    Map<Class<?>, List<Method>> handlers = new LinkedHashMap<>();
    for (Object part : installer.parts()) {
      if (part instanceof RequestMappingHandlerMapping mapping) {
        for (HandlerMethod handler : mapping.getHandlerMethods().values()) {
          handlers
              .computeIfAbsent(handler.getBeanType(), owner -> new ArrayList<>())
              .add(handler.getMethod());
        }
      } else if (part instanceof ExceptionHandlerExceptionResolver resolver) {
        for (ControllerAdviceBean advice : resolver.getExceptionHandlerAdviceCache().keySet()) {
          handlers.putIfAbsent(requireNonNull(advice.getBeanType()), new ArrayList<>());
        }
      }
    }
    handlers.forEach(
        (owner, methods) ->
            ReflectionUtils.doWithMethods(
                owner, methods::add, method -> method.isAnnotationPresent(ExceptionHandler.class)));
    return handlers;
  }

  private static void checkValue(Method method, ResultType result) {
    if (ResultType.isFuture(result.value().toClass())) {
      String future = result.value().toClass().getSimpleName();
      throw SetupException.of(
          method,
          "returns a " + future + " inside a Result, where a later failure cannot become an Err",
          "Turn it inside out: " + future + "<Result<T, E>>.");
    }
  }

  private static void checkStatus(Method method, @Nullable ResponseStatus ofOwner) {
    ResponseStatus own = AnnotatedElementUtils.findMergedAnnotation(method, ResponseStatus.class);
    ResponseStatus status = own != null ? own : ofOwner;
    if (status != null && StringUtils.hasText(status.reason())) {
      throw SetupException.of(
          method,
          "returns a Result but has a @ResponseStatus with a reason, for which Spring ignores the return value",
          "Remove the reason.");
    }
  }
}
