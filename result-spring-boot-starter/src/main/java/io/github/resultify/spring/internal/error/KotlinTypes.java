package io.github.resultify.spring.internal.error;

import io.github.resultify.spring.internal.PrivateField;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;

/**
 * Reads Kotlin's classes by the names that its compiler gives their members, without its library.
 */
public final class KotlinTypes {

  private static final Pattern VALUE_CLASS_HASH = Pattern.compile("-[\\w-]{7}$");

  private KotlinTypes() {}

  /** Returns the one instance of an {@code object}, or null for any other class. */
  public static @Nullable Object instanceOf(Class<?> type) {
    Field field =
        KotlinDetector.isKotlinType(type)
            ? ReflectionUtils.findField(type, "INSTANCE", type)
            : null;
    return field != null && Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()
        ? ReflectionUtils.getField(field, null)
        : null;
  }

  /** Returns a method's name without the hash that Kotlin adds for a value class. */
  public static String nameOf(Method method) {
    return VALUE_CLASS_HASH.matcher(method.getName()).replaceFirst("");
  }

  /** Reads the field of a property that may have no getter which Java can call. */
  public static @Nullable Object property(Object instance, String name) {
    Field field = PrivateField.of(instance, name);
    if (field == null) {
      throw new IllegalStateException(
          instance.getClass().getName()
              + " has no field '"
              + name
              + "' in this version of its library. Name a ResultView of your own in result.types.");
    }
    return ReflectionUtils.getField(field, instance);
  }

  /** Returns the accessors of a data class's properties, in their order; none for another class. */
  static List<Method> componentsOf(Class<?> type) {
    if (!KotlinDetector.isKotlinType(type)) {
      return List.of();
    }
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(
            number -> Optional.ofNullable(ReflectionUtils.findMethod(type, "component" + number)))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  /**
   * Returns the names of the getters that can provide a problem's detail. An exception's message is
   * not meant for clients.
   */
  static Stream<String> textGettersOf(Class<?> type) {
    if (!KotlinDetector.isKotlinType(type)) {
      return Stream.empty();
    }
    return Throwable.class.isAssignableFrom(type)
        ? Stream.of("getDetail")
        : Stream.of("getDetail", "getMessage");
  }

  /**
   * Returns the names of a data class's properties; none for another class, or without
   * kotlin-reflect.
   */
  static List<String> propertiesOf(Class<?> type) {
    Constructor<?> primary = primaryConstructorOf(type);
    return primary != null && !componentsOf(type).isEmpty()
        ? List.of(BeanUtils.getParameterNames(primary))
        : List.of();
  }

  private static @Nullable Constructor<?> primaryConstructorOf(Class<?> type) {
    return KotlinDetector.isKotlinReflectPresent() && KotlinDetector.isKotlinType(type)
        ? BeanUtils.findPrimaryConstructor(type)
        : null;
  }

  /** Returns whether a property is nullable or has a default. */
  public static boolean isOptional(Class<?> type, String property) {
    Constructor<?> primary = primaryConstructorOf(type);
    int index =
        primary != null
            ? Arrays.asList(BeanUtils.getParameterNames(primary)).indexOf(property)
            : -1;
    return primary != null && index >= 0 && new MethodParameter(primary, index).isOptional();
  }
}
