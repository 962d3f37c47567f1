package io.github.resultify.spring.internal.shape;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** A method of a class that returns a Result, however it wraps it. */
public record ResultMethod(Class<?> owner, Method method, Shape shape) {

  /** Returns those of a class, inherited and private ones too. */
  public static List<ResultMethod> allOf(Class<?> type) {
    Class<?> owner = ClassUtils.getUserClass(type);
    Map<String, ResultMethod> found = new LinkedHashMap<>();
    for (Class<?> declaring : TypeHierarchy.nearestFirst(owner)) {
      for (Method method : declaredBy(declaring)) {
        Shape shape = shapeOf(method, owner);
        if (shape != null && shape.result() != null) {
          Method called =
              ClassUtils.getMostSpecificMethod(
                  BridgeMethodResolver.findBridgedMethod(method), owner);
          found.putIfAbsent(
              method.getName()
                  + Arrays.toString(
                      BridgeMethodResolver.findBridgedMethod(called).getParameterTypes()),
              new ResultMethod(owner, method, shape));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** Returns the methods that a type declares; none if they cannot be the application's. */
  public static Method[] declaredBy(Class<?> type) {
    try {
      return type.getName().startsWith("java.") || Proxy.isProxyClass(type)
          ? new Method[0]
          : ReflectionUtils.getDeclaredMethods(type);
    } catch (IllegalStateException signatureNeedsAbsentLibrary) {
      return new Method[0];
    }
  }

  private static @Nullable Shape shapeOf(Method method, Class<?> owner) {
    Class<?> returned = method.getReturnType();
    // Most methods end here, before their generic signature is parsed.
    if (method.isSynthetic()
        || returned.isPrimitive()
        || !(returned == Object.class
            || Result.class.isAssignableFrom(returned)
            || Wrapper.of(returned) != null)) {
      return null;
    }
    return Shape.returnedBy(method, owner);
  }

  public ResultType result() {
    return requireNonNull(shape.result());
  }

  @Override
  public String toString() {
    return ClassUtils.getShortName(Proxy.isProxyClass(owner) ? method.getDeclaringClass() : owner)
        + "."
        + method.getName()
        + "()";
  }
}
