package io.github.resultify.spring.internal.shape;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeArguments;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * The type arguments of a declared Result.
 *
 * @param value T, or its bound if it is a wildcard
 * @param error E, or its bound if it is a wildcard
 */
public record ResultType(ResolvableType value, ResolvableType error) {

  /** Returns the arguments of a type that is a Result itself, or else null. */
  public static @Nullable ResultType of(ResolvableType type) {
    if (!Result.class.isAssignableFrom(type.toClass())) {
      return null;
    }
    ResolvableType result = type.as(Result.class);
    return new ResultType(TypeArguments.argument(result, 0), TypeArguments.argument(result, 1));
  }

  /** Returns the arguments of the Result that a method of a class gives, however it wraps it. */
  public static @Nullable ResultType returnedBy(Method method, Class<?> owner) {
    return Shape.returnedBy(method, owner).result();
  }
}
