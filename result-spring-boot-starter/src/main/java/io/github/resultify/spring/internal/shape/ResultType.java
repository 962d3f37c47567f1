package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.lang.reflect.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The type arguments of a declared Result.
 *
 * @param value T, or its bound if it is a wildcard
 * @param error E, or its bound if it is a wildcard
 */
public record ResultType(ResolvableType value, ResolvableType error) {

  /** Types that deliver their first type argument later. By name, as most are optional. */
  private static final Set<String> FUTURES =
      Set.of(
          "java.util.concurrent.Future",
          "java.util.concurrent.CompletionStage",
          "java.util.concurrent.Callable",
          "org.springframework.web.context.request.async.DeferredResult",
          "org.springframework.web.context.request.async.WebAsyncTask",
          "reactor.core.publisher.Mono");

  private static final Set<String> HOLDERS =
      Set.of("org.springframework.http.HttpEntity", "java.util.Optional");

  private static final int MAX_WRAPPERS = 8;

  /** Returns the arguments of a type that is a Result itself, or else null. */
  public static @Nullable ResultType of(ResolvableType type) {
    if (!Result.class.isAssignableFrom(type.toClass())) {
      return null;
    }
    ResolvableType result = type.as(Result.class);
    return new ResultType(TypeArguments.argument(result, 0), TypeArguments.argument(result, 1));
  }

  /** Returns the arguments of the Result that a type is, or wraps in futures and entities. */
  public static @Nullable ResultType within(ResolvableType type) {
    return of(innermost(type));
  }

  /** Returns the arguments of the Result that a method of a class gives, however it wraps it. */
  public static @Nullable ResultType returnedBy(Method method, Class<?> owner) {
    // forMethodReturnType wraps each type in a proxy, which shows in the start-up time.
    boolean inherited = method.getDeclaringClass() != owner;
    return within(
        inherited
            ? ResolvableType.forMethodReturnType(method, owner)
            : ResolvableType.forType(method.getGenericReturnType()));
  }

  /** Returns what is left of a type without the futures and entities around it. */
  public static ResolvableType innermost(ResolvableType type) {
    ResolvableType current = type;
    // Bounded, as a class can be a Callable of itself.
    for (int depth = 0; depth < MAX_WRAPPERS; depth++) {
      ResolvableType content = contentOf(current);
      if (content == null) {
        return current;
      }
      current = content;
    }
    return type;
  }

  private static @Nullable ResolvableType contentOf(ResolvableType wrapper) {
    for (Class<?> supertype : TypeHierarchy.nearestFirst(wrapper.toClass())) {
      if (FUTURES.contains(supertype.getName()) || HOLDERS.contains(supertype.getName())) {
        return TypeArguments.argument(wrapper.as(supertype), 0);
      }
    }
    return null;
  }

  public static boolean isFuture(Class<?> type) {
    return TypeHierarchy.nearestFirst(type).stream()
        .map(Class::getName)
        .anyMatch(FUTURES::contains);
  }
}
