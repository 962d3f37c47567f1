package io.github.resultify.spring.internal.shape;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.MethodClassKey;

/** Knows which handlers return a Result. */
public final class ResultHandlers {

  private final Map<MethodClassKey, Boolean> known = new ConcurrentHashMap<>();

  /** Returns the failure of a handler that has given null, or nothing, in place of its Result. */
  public static IllegalStateException gaveNull(Method method) {
    return new IllegalStateException(
        method.toGenericString()
            + " gave null instead of a Result; return Result.ok() for a success without a value");
  }

  public boolean includes(Method method, Class<?> controller) {
    return known.computeIfAbsent(
        new MethodClassKey(method, controller),
        key -> ResultType.returnedBy(method, controller) != null);
  }
}
