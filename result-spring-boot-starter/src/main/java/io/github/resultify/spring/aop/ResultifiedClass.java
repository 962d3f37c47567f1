package io.github.resultify.spring.aop;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.shape.Shape;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The advice for the beans of one class that has {@link Resultify} somewhere in its hierarchy. */
final class ResultifiedClass extends StaticMethodMatcherPointcut implements MethodInterceptor {

  private final Class<?> type;
  private final Translators translators;
  private final Map<Method, Optional<CaptureRule>> rules = new ConcurrentHashMap<>();

  ResultifiedClass(Class<?> type, Translators translators) {
    this.type = type;
    this.translators = translators;
  }

  /** Runs for every bean, so it only looks closer at types and methods that have annotations. */
  static boolean isAnnotated(Class<?> type) {
    if (type.getName().startsWith("java.")) {
      return false;
    }
    for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
      if (hasAnnotation(method)) {
        return true;
      }
    }
    for (Class<?> parent : type.getInterfaces()) {
      if (isAnnotated(parent)) {
        return true;
      }
    }
    return hasAnnotation(type)
        || (type.getSuperclass() != null && isAnnotated(type.getSuperclass()));
  }

  private static boolean hasAnnotation(AnnotatedElement element) {
    return element.getDeclaredAnnotations().length > 0
        && MergedAnnotations.from(element).isPresent(Resultify.class);
  }

  static @Nullable Resultify annotationFor(Method method, Class<?> type) {
    Resultify own = AnnotatedElementUtils.findMergedAnnotation(method, Resultify.class);
    return own != null ? own : AnnotatedElementUtils.findMergedAnnotation(type, Resultify.class);
  }

  /** Throws if an annotation could not take effect. */
  void verify(boolean classProxies) {
    boolean advisable = false;
    for (Method method :
        MethodIntrospector.selectMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
      boolean annotated = AnnotatedElementUtils.hasAnnotation(method, Resultify.class);
      if (annotated && CaptureRule.resultOf(method, type) == null) {
        throw SetupException.of(
            method,
            "has @Resultify but returns " + method.getGenericReturnType().getTypeName(),
            "Return Result<T, E>, bare or in a CompletableFuture, Mono, Callable, Optional or ResponseEntity. A type from result.types will not do, as it is only read. A proxy cannot change a return type; for a class that you cannot edit, use ResultAdapters.");
      }
      if (annotated || ruleOf(method) != null) {
        verifyProxyable(method);
        advisable |= ruleOf(method) != null;
      }
    }
    if (!advisable) {
      throw new SetupException(
          type.getName() + " has @Resultify but no method that returns a Result and can be proxied",
          "Return Result<T, E> from a method that is neither private nor static, or remove the annotation.");
    }
    if (Modifier.isFinal(type.getModifiers())
        && !isGenerated()
        && (classProxies || type.getInterfaces().length == 0)) {
      throw new SetupException(
          type.getName() + " uses @Resultify but is final, so it cannot be proxied",
          "Make it a class that is not final.");
    }
  }

  private void verifyProxyable(Method method) {
    int obstacles = method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL);
    if (obstacles != 0) {
      throw SetupException.of(
          method,
          "is "
              + Modifier.toString(obstacles)
              + ", so the proxy for @Resultify cannot intercept it",
          "Remove the modifier, or capture inside the method with Result.from(...).");
    }
  }

  private boolean isGenerated() {
    return Proxy.isProxyClass(type) || ClassUtils.isLambdaClass(type);
  }

  @Nullable CaptureRule ruleOf(Method invoked) {
    return rules.computeIfAbsent(invoked, this::findRule).orElse(null);
  }

  private Optional<CaptureRule> findRule(Method invoked) {
    // The methods of a generated class have lost their generic types.
    Method method =
        isGenerated() ? declarationOf(invoked) : AopUtils.getMostSpecificMethod(invoked, type);
    Resultify annotation = annotationFor(method, type);
    if (annotation == null
        || (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0
        || CaptureRule.resultOf(method, type) == null) {
      return Optional.empty();
    }
    if (isRequired(method)) {
      return Optional.of(CaptureRule.of(method, type, annotation, translators));
    }
    try {
      return Modifier.isFinal(method.getModifiers())
          ? Optional.empty()
          : Optional.of(CaptureRule.of(method, type, annotation, translators));
    } catch (SetupException cannotCapture) {
      return Optional.empty();
    }
  }

  /**
   * Returns whether start-up must fail if the method cannot capture. An annotation on the class
   * demands that only of methods that return a Result or a CompletionStage of one.
   */
  private boolean isRequired(Method method) {
    List<Shape.Layer> layers = Shape.returnedBy(method, type).layers();
    return layers.isEmpty()
        || (layers.size() == 1 && layers.get(0).wrapper().base() == CompletionStage.class)
        || AnnotatedElementUtils.hasAnnotation(method, Resultify.class);
  }

  private Method declarationOf(Method method) {
    return method.getDeclaringClass() == type
        ? ClassUtils.getInterfaceMethodIfPossible(method, type)
        : method;
  }

  @Override
  public boolean matches(Method method, Class<?> targetClass) {
    return ruleOf(method) != null;
  }

  /** The rule is looked up only when needed, so a call that returns a bare Result stays cheap. */
  @Override
  public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
    Object returned;
    try {
      returned = invocation.proceed();
    } catch (Exception ex) {
      return requireNonNull(ruleOf(invocation.getMethod())).recover(ex);
    }
    return returned instanceof Result
        ? returned
        : requireNonNull(ruleOf(invocation.getMethod())).guard(returned, content -> content);
  }
}
