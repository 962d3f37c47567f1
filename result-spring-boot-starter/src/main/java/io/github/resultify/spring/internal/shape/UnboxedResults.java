package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/**
 * Knows where a named Kotlin value class comes without its box. A success is then the bare value,
 * and only the method's declaration tells it from any other value, so an Ok is put in its place.
 *
 * <p>A function that neither suspends nor has a nullable return type returns no box. For a web
 * handler, Spring takes the box off in the other cases too, and gives null for Unit.
 */
final class UnboxedResults {

  /**
   * A web handler that declares one of the value classes, with no wrapper around it.
   *
   * @param declared the value class with its arguments
   */
  record Handler(Type declared, boolean suspends, boolean nullIsSuccess) {}

  private final List<ValueClassView> views;
  private final Predicate<Class<?>> named;
  private final Map<Method, Boolean> functions = new ConcurrentHashMap<>();
  private final Map<MethodClassKey, Optional<Handler>> handlers = new ConcurrentHashMap<>();

  UnboxedResults(List<ValueClassView> views, Predicate<Class<?>> named) {
    this.named = named;
    this.views = views;
  }

  Shape shapeOf(Method method, Class<?> owner) {
    return returnsNoBox(method)
        ? Shape.of(KotlinReturnType.of(method, owner))
        : Shape.returnedBy(method, owner, named);
  }

  @Nullable Object fromCall(Method method, @Nullable Object returned) {
    return returnsNoBox(method) ? okUnlessFailure(returned) : returned;
  }

  @Nullable Object fromHandler(MethodParameter returnType, @Nullable Object returned) {
    Handler handler = handlerOf(returnType);
    if (handler == null) {
      return returned;
    }
    if (!handler.suspends()) {
      return fromHandler(handler, returned);
    }
    // Spring MVC calls this twice: first with the Mono, then with the Mono's value.
    Wrapper.Replaceable mono = returned != null ? Wrapper.ofAsync(returned.getClass()) : null;
    return returned != null && mono != null
        ? mono.map(returned, content -> fromHandler(handler, content), Wrapper.Recovery.NONE)
        : returned;
  }

  private @Nullable Object fromHandler(Handler handler, @Nullable Object content) {
    return content != null || handler.nullIsSuccess() ? okUnlessFailure(content) : null;
  }

  @Nullable Handler handlerOf(MethodParameter returnType) {
    Method method = returnType.getMethod();
    return views.isEmpty() || method == null || returnType instanceof SubstituteReturnType
        ? null
        : handlerOf(method, returnType.getContainingClass());
  }

  @Nullable Handler handlerOf(Method method, Class<?> owner) {
    return views.isEmpty()
        ? null
        : handlers
            .computeIfAbsent(new MethodClassKey(method, owner), key -> inspect(method, owner))
            .orElse(null);
  }

  private Optional<Handler> inspect(Method method, Class<?> owner) {
    Shape shape = shapeOf(method, owner);
    boolean suspends = KotlinDetector.isSuspendingFunction(method);
    if (!KotlinDetector.isKotlinReflectPresent()
        || !KotlinDetector.isKotlinType(method.getDeclaringClass())
        || shape.layers().size() != (suspends ? 1 : 0)
        || !isValueClass(shape.content())) {
      return Optional.empty();
    }
    boolean nullable = new MethodParameter(method, -1).isOptional();
    boolean unit = NoValue.is(shape.content().getGeneric(0).toClass());
    return Optional.of(
        new Handler(TypeArguments.concrete(shape.content()), suspends, !nullable || unit));
  }

  private boolean returnsNoBox(Method method) {
    return !views.isEmpty()
        && method.getReturnType() == Object.class
        && functions.computeIfAbsent(
            method,
            key ->
                !KotlinDetector.isSuspendingFunction(key)
                    && isValueClass(KotlinReturnType.of(key, key.getDeclaringClass())));
  }

  private boolean isValueClass(ResolvableType type) {
    return views.stream().anyMatch(view -> view.type() == type.toClass());
  }

  private boolean isBareFailure(Object value) {
    for (ValueClassView view : views) {
      if (view.failureType().isInstance(value)) {
        return true;
      }
    }
    return false;
  }

  private Object okUnlessFailure(@Nullable Object content) {
    return content != null && isBareFailure(content)
        ? content
        : Result.<@Nullable Object, Object>ok(content);
  }
}
