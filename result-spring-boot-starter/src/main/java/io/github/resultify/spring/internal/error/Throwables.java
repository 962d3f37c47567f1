package io.github.resultify.spring.internal.error;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** Finds exceptions inside other exceptions and inside errors. */
public final class Throwables {

  /** Ends the search in cyclic or huge object graphs. */
  private static final int MAX_VISITS = 256;

  private Throwables() {}

  /** Returns a Throwable and its causes, outermost first. */
  public static Stream<Throwable> chain(Throwable throwable) {
    return Stream.iterate(throwable, Objects::nonNull, Throwable::getCause).limit(MAX_VISITS);
  }

  /** Returns whether a type stands for exceptions at large: RuntimeException or a supertype. */
  public static boolean isCatchAll(Class<?> type) {
    return type.isAssignableFrom(RuntimeException.class);
  }

  /** Returns the Throwable that an error is, or the nearest one that it holds. */
  public static @Nullable Throwable heldBy(@Nullable Object error) {
    return (Throwable) find(error, Throwable.class::isInstance);
  }

  /** Returns the error, or the nearest object that it holds, that passes a test. */
  public static @Nullable Object find(@Nullable Object error, Predicate<Object> test) {
    List<Object> queue = new ArrayList<>();
    Stream.ofNullable(error).forEach(queue::add);
    for (int i = 0; i < queue.size(); i++) {
      if (test.test(queue.get(i))) {
        return queue.get(i);
      }
      queue.addAll(partsOf(queue.get(i), MAX_VISITS - queue.size()));
    }
    return null;
  }

  private static List<?> partsOf(Object holder, int limit) {
    try {
      return partsOf(holder)
          .filter(part -> part != null && !BeanUtils.isSimpleValueType(part.getClass()))
          .limit(limit)
          .toList();
    } catch (RuntimeException unreadable) {
      // Such as a lazy JPA collection outside its session.
      return List.of();
    }
  }

  private static Stream<?> partsOf(Object holder) {
    if (holder instanceof Collection<?> collection) {
      return collection.stream();
    }
    if (holder instanceof Map<?, ?> map) {
      return map.values().stream();
    }
    if (holder instanceof Object[] array) {
      return Arrays.stream(array);
    }
    if (holder instanceof Optional<?> optional) {
      return optional.stream();
    }
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(
        holder.getClass(),
        fields::add,
        field ->
            !Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && field.trySetAccessible());
    return fields.stream().map(field -> ReflectionUtils.getField(field, holder));
  }
}
