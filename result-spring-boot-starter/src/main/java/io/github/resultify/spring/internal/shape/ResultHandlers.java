package io.github.resultify.spring.internal.shape;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.MethodClassKey;

/** Knows which handlers return a Result. */
public final class ResultHandlers {

  private final Map<MethodClassKey, Boolean> known = new ConcurrentHashMap<>();

  public boolean includes(Method method, Class<?> controller) {
    return known.computeIfAbsent(
        new MethodClassKey(method, controller),
        key -> ResultType.returnedBy(method, controller) != null);
  }
}
