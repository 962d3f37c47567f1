package io.github.resultify.spring.aop;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * One method of an interface that {@link ResultAdapters} implements. It calls the target's matching
 * method, whose signature is checked on creation.
 */
final class AdaptedMethod implements InvocationHandler {

  private final Object target;
  private final Method targetMethod;
  private final @Nullable CaptureRule rule;

  /** Whether the target gives bare values rather than Results. */
  private final boolean wraps;

  AdaptedMethod(Class<?> view, Method method, Object target, Translators translators) {
    this.target = target;
    this.targetMethod = match(view, method, target.getClass());
    // A plain proxy cannot resume a coroutine, so a suspending function is passed through.
    ResultType result =
        KotlinDetector.isSuspendingFunction(method) ? null : CaptureRule.resultOf(method, view);
    this.rule =
        result != null
            ? CaptureRule.of(
                method, view, ResultifiedClass.annotationFor(method, view), translators)
            : null;
    this.wraps =
        result != null
            && ResultTypes.RESULT_ONLY.returnedBy(targetMethod, target.getClass()) == null;
    verifyReturnType(
        method,
        wraps ? requireNonNull(result).value() : ResolvableType.forMethodReturnType(method, view));
    verifyExceptions(method);
    ReflectionUtils.makeAccessible(targetMethod);
  }

  private static Method match(Class<?> view, Method method, Class<?> targetClass) {
    Class<?>[] arguments = new Class<?>[method.getParameterCount()];
    Arrays.setAll(
        arguments, index -> ResolvableType.forMethodParameter(method, index, view).toClass());
    List<Method> fitting =
        MethodIntrospector.selectMethods(
                targetClass,
                (Method candidate) ->
                    candidate.getName().equals(method.getName())
                        && !Modifier.isPrivate(candidate.getModifiers())
                        && accepts(candidate, arguments))
            .stream()
            .map(candidate -> callable(candidate, targetClass))
            .distinct()
            .toList();
    List<Method> exact =
        fitting.stream()
            .filter(candidate -> Arrays.equals(candidate.getParameterTypes(), arguments))
            .toList();
    if (exact.isEmpty() && fitting.size() != 1) {
      throw SetupException.of(
          method,
          "matches " + fitting.size() + " methods of " + targetClass.getName(),
          "Give it the name and the parameter types of one.");
    }
    return (exact.isEmpty() ? fitting : exact).get(0);
  }

  /**
   * Returns the declaration to call. A lambda's own method has no generic types, and the method of
   * a non-public JDK class is not accessible.
   */
  private static Method callable(Method method, Class<?> targetClass) {
    if (ClassUtils.isLambdaClass(targetClass)) {
      return ClassUtils.getInterfaceMethodIfPossible(method, targetClass);
    }
    return method.trySetAccessible()
        ? method
        : ClassUtils.getPubliclyAccessibleMethodIfPossible(method, targetClass);
  }

  private static boolean accepts(Method candidate, Class<?>[] arguments) {
    Class<?>[] parameters = candidate.getParameterTypes();
    return parameters.length == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(index -> ClassUtils.isAssignable(parameters[index], arguments[index]));
  }

  private void verifyReturnType(Method method, ResolvableType expected) {
    ResolvableType actual = ResolvableType.forMethodReturnType(targetMethod, target.getClass());
    for (Shape.Layer layer :
        wraps ? requireNonNull(rule).shape().layers() : List.<Shape.Layer>of()) {
      Class<?> base = layer.wrapper().base();
      if (!base.isAssignableFrom(actual.toClass())) {
        throw SetupException.of(
            method,
            "returns "
                + (layer.wrapper().timing() == Wrapper.Timing.NOW
                    ? "its Result in a wrapper"
                    : "a future")
                + ", but the target's method returns "
                + actual,
            "Return a plain Result.");
      }
      actual = TypeArguments.argument(actual.as(base), 0);
    }
    boolean primitive = actual.toClass().isPrimitive() || expected.toClass().isPrimitive();
    boolean fits =
        primitive
            ? boxed(expected.toClass()).isAssignableFrom(boxed(actual.toClass()))
            : expected.isAssignableFromResolvedPart(actual);
    if (!fits) {
      throw SetupException.of(
          method,
          "promises " + expected + ", but the target's method gives " + actual,
          "Declare the target's type; for void that is Void.");
    }
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  private void verifyExceptions(Method method) {
    List<Class<?>> allowed = new ArrayList<>(List.of(RuntimeException.class, Error.class));
    allowed.addAll(List.of(method.getExceptionTypes()));
    for (Class<?> declared : targetMethod.getExceptionTypes()) {
      Optional<Class<?>> escaping =
          (rule != null ? rule.escapesOf(declared) : Stream.<Class<?>>of(declared))
              .filter(type -> !CaptureRule.covers(allowed, type))
              .findFirst();
      if (escaping.isPresent()) {
        throw SetupException.of(
            method,
            "neither captures nor declares the target's " + escaping.get().getName(),
            "Declare an ExceptionTranslator bean for it, or add it to the throws clause.");
      }
    }
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    Object returned;
    try {
      returned = targetMethod.invoke(target, arguments);
    } catch (InvocationTargetException ex) {
      if (rule == null) {
        throw ex.getTargetException();
      }
      return rule.recover(ex.getTargetException());
    }
    return rule == null
        ? returned
        : rule.guard(
            returned, content -> wraps ? Result.<@Nullable Object, Object>ok(content) : content);
  }
}
