package io.github.resultify.spring.graphql;

import graphql.execution.DataFetcherResult;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;

/** The declared type of a controller method, as far as a Result can be in it. */
final class FieldType {

  private static final Set<Class<?>> READ_AS_LISTS =
      Set.of(Iterable.class, Iterator.class, Stream.class);

  private FieldType() {}

  /**
   * Returns what the method would declare without its Result, for the schema inspection. That is
   * the given type itself if only the value can tell, and null if there can be no Result.
   */
  static @Nullable ResolvableType withoutResult(ResolvableType declared, ResultTypes types) {
    return withoutResult(declared, types, 0);
  }

  private static @Nullable ResolvableType withoutResult(
      ResolvableType declared, ResultTypes types, int depth) {
    ResolvableType content = Shape.of(declared).content();
    List<ResultType> nesting = types.nestingOf(content);
    if (!nesting.isEmpty()) {
      return nesting.get(nesting.size() - 1).value();
    }
    Class<?> type = content.toClass();
    // A named type may be an Iterable, but a method that declares one means a list.
    if (types.canBeResult(type) && !isContainer(type)) {
      return declared;
    }
    if (depth == Shape.MAX_LAYERS || !(type.isArray() || isContainer(type))) {
      return null;
    }
    ResolvableType element = type.isArray() ? content.getComponentType() : content.getGeneric(0);
    ResolvableType bare = withoutResult(element, types, depth + 1);
    if (bare == null) {
      return null;
    }
    if (bare.equals(element)) {
      return declared;
    }
    return ResolvableType.forClassWithGenerics(
        type.isArray() || READ_AS_LISTS.contains(type) ? List.class : type, bare);
  }

  private static boolean isContainer(Class<?> type) {
    return type.getTypeParameters().length == 1
        && (Iterable.class.isAssignableFrom(type)
            || READ_AS_LISTS.contains(type)
            || type == DataFetcherResult.class
            || isStream(type));
  }

  static boolean isStream(Class<?> type) {
    ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type);
    return adapter != null && adapter.isMultiValue();
  }
}
