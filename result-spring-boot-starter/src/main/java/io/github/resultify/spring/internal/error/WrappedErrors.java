package io.github.resultify.spring.internal.error;

import io.github.resultify.ErrorWrapper;
import io.github.resultify.spring.internal.SetupException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Takes errors out of their {@link ErrorWrapper} records, and puts them back in. */
public final class WrappedErrors {

  /** Ends the search in a wrapper whose accessor never gets to an error. */
  private static final int MAX_DEPTH = 256;

  private WrappedErrors() {}

  /**
   * Returns the error inside any wrappers; of a collection, one with each entry's.
   *
   * @throws IllegalStateException if a wrapper or a collection contains itself
   */
  public static @Nullable Object unwrap(@Nullable Object error) {
    return unwrap(error, 0);
  }

  private static @Nullable Object unwrap(@Nullable Object error, int collections) {
    Object inner = error;
    for (int depth = 0; inner instanceof Record && isWrapper(inner.getClass()); depth++) {
      if (depth == MAX_DEPTH) {
        throw new IllegalStateException(
            inner.getClass().getName()
                + " is wrapped more than "
                + MAX_DEPTH
                + " times; does it hold itself?");
      }
      inner = ReflectionUtils.invokeMethod(ErrorMetadata.of(inner).components().get(0), inner);
    }
    return inner instanceof Collection<?> errors ? unwrapEach(errors, collections) : inner;
  }

  private static Collection<?> unwrapEach(Collection<?> errors, int collections) {
    if (collections == ErrorCases.MAX_NESTING) {
      throw new IllegalStateException(
          "Collections of errors are nested too deeply; does one contain itself?");
    }
    List<@Nullable Object> inner = new ArrayList<>();
    boolean changed = false;
    for (Object error : errors) {
      Object entry = unwrap(error, collections + 1);
      changed |= entry != error;
      inner.add(entry);
    }
    return !changed ? errors : errors instanceof Set<?> ? new LinkedHashSet<>(inner) : inner;
  }

  private static boolean isWrapper(Class<?> type) {
    ErrorMetadata metadata = ErrorMetadata.ofType(type);
    return metadata.wrapper() && metadata.components().size() == 1;
  }

  /** Returns the declared type of a wrapper's error, or null for a type that is no wrapper. */
  static @Nullable ResolvableType innerTypeOf(ResolvableType type) {
    Class<?> raw = type.toClass();
    if (!raw.isAnnotationPresent(ErrorWrapper.class)) {
      return null;
    }
    RecordComponent[] components = raw.getRecordComponents();
    if (components == null || components.length != 1) {
      throw new SetupException(
          raw.getName() + " has @ErrorWrapper, but is not a record with one component",
          "Make it a record that holds just the inner error, or remove the annotation.");
    }
    return ResolvableType.forType(
        TypeArguments.concrete(ResolvableType.forType(components[0].getGenericType(), type)));
  }

  /** Returns the class that errors of a declared class count as. */
  public static Class<?> innermostOf(Class<?> type) {
    Class<?> inner = type;
    for (int depth = 0; depth < MAX_DEPTH && inner.isRecord() && isWrapper(inner); depth++) {
      inner = inner.getRecordComponents()[0].getType();
    }
    return inner;
  }

  /** Puts an error into wrappers, which are given outermost first. */
  static Object wrap(Object error, List<Class<?>> wrappers) {
    Object outer = error;
    for (int i = wrappers.size() - 1; i >= 0; i--) {
      Class<?> wrapper = wrappers.get(i);
      try {
        outer =
            BeanUtils.instantiateClass(
                wrapper.getDeclaredConstructor(wrapper.getRecordComponents()[0].getType()), outer);
      } catch (NoSuchMethodException everyRecordHasOne) {
        throw new IllegalStateException(everyRecordHasOne);
      }
    }
    return outer;
  }
}
