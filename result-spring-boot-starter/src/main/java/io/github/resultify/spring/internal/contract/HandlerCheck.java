package io.github.resultify.spring.internal.contract;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.internal.status.OkStatus;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;

/** Stops start-up for a Result handler that cannot work, and has its error type checked. */
public record HandlerCheck(ContractCheck contract, ResultInventory inventory) {

  private static final Pattern FUTURES =
      Pattern.compile("java\\.|org\\.springframework\\.|reactor\\.");

  /** Checks the handlers, and the exception handlers of their controllers and of the advice. */
  public void run(Collection<HandlerMethod> handlers, Collection<ControllerAdviceBean> advice) {
    Set<Class<?>> owners = new LinkedHashSet<>();
    Map<Type, Set<ContractCheck.Handler>> errorTypes = new LinkedHashMap<>();
    for (HandlerMethod handler : handlers) {
      owners.add(handler.getBeanType());
      new NestedTypeCheck(inventory).run(handler);
      check(handler.getMethod(), handler.getBeanType(), errorTypes);
    }
    advice.forEach(bean -> owners.add(requireNonNull(bean.getBeanType())));
    for (Class<?> owner : owners) {
      ReflectionUtils.doWithMethods(
          owner,
          method -> check(method, owner, errorTypes),
          method -> method.isAnnotationPresent(ExceptionHandler.class));
    }
    contract.run(errorTypes);
  }

  private void check(
      Method method, Class<?> owner, Map<Type, Set<ContractCheck.Handler>> errorTypes) {
    ResultMethod handler = inventory.findDeclared(method, owner);
    List<ResolvableType> errors = new ArrayList<>(DeclaredErrors.thrownBy(method, owner));
    if (handler != null) {
      handler.nesting().forEach(result -> checkValue(method, result));
      checkStatus(method, owner);
      errors.addAll(handler.errorTypes());
    }
    for (ResolvableType error : errors) {
      errorTypes
          .computeIfAbsent(TypeArguments.concrete(error), type -> new HashSet<>())
          .add(new ContractCheck.Handler(owner, KotlinTypes.nameOf(method)));
    }
  }

  private static void checkValue(Method method, ResultType result) {
    Wrapper inner = Wrapper.of(result.value().toClass());
    // RxJava's and Mutiny's types go on to Spring like any other value.
    if (inner != null
        && inner.timing() != Wrapper.Timing.NOW
        && FUTURES.matcher(inner.base().getName()).lookingAt()) {
      String future = result.value().toClass().getSimpleName();
      throw SetupException.of(
          method,
          "returns a " + future + " inside a Result, where a later failure cannot become an Err",
          "Turn it inside out: " + future + "<Result<T, E>>.");
    }
  }

  private static void checkStatus(Method method, Class<?> owner) {
    ResponseStatus status = OkStatus.declaredBy(method, owner);
    if (status != null && StringUtils.hasText(status.reason())) {
      throw SetupException.of(
          method,
          "returns a Result but has a @ResponseStatus with a reason, for which Spring ignores the return value",
          "Remove the reason.");
    }
  }
}
