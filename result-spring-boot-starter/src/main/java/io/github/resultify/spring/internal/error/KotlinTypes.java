package io.github.resultify.spring.internal.error;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ReflectionUtils;

/**
 * Reads Kotlin's classes by the names that its compiler gives their members, without its library.
 */
public final class KotlinTypes {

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
}
