package io.github.resultify.spring.graphql;

import graphql.execution.DataFetcherResult;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Shape;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;

/** The declared type of a controller method, as far as a Result can be in it. */
final class FieldType {

  private FieldType() {}

  /**
   * Returns what the method would declare without its Result, for the schema inspection. That is
   * the given type itself if only the value can tell, and null if there can be no Result.
   */
  static @Nullable ResolvableType withoutResult(ResolvableType declared) {
    return withoutResult(declared, 0);
  }

  private static @Nullable ResolvableType withoutResult(ResolvableType declared, int depth) {
    ResolvableType content = Shape.of(declared).content();
    ResultType result = ResultType.of(content);
    if (result != null) {
      return result.value();
    }
    Class<?> type = content.toClass();
    if (type.isAssignableFrom(Result.class)) {
      return declared;
    }
    if (depth == Shape.MAX_LAYERS || !isContainer(type)) {
      return null;
    }
    ResolvableType element = content.getGeneric(0);
    ResolvableType bare = withoutResult(element, depth + 1);
    if (bare == null) {
      return null;
    }
    return bare.equals(element) ? declared : ResolvableType.forClassWithGenerics(type, bare);
  }

  private static boolean isContainer(Class<?> type) {
    return type.getTypeParameters().length == 1
        && (Collection.class.isAssignableFrom(type)
            || type == DataFetcherResult.class
            || isStream(type));
  }

  static boolean isStream(Class<?> type) {
    ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type);
    return adapter != null && adapter.isMultiValue();
  }
}
