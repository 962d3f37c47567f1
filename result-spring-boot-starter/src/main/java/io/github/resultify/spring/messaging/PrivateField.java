package io.github.resultify.spring.messaging;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Reads a field for which Spring has a public setter but no public getter. */
final class PrivateField {

  private PrivateField() {}

  /** Returns the field, or null if this version of Spring lacks it or hides it. */
  static @Nullable Field of(Object owner, String name) {
    Field field = ReflectionUtils.findField(owner.getClass(), name);
    return field != null && field.trySetAccessible() ? field : null;
  }

  static @Nullable Object valueOrNull(Object owner, String name) {
    Field field = of(owner, name);
    return field != null ? ReflectionUtils.getField(field, owner) : null;
  }
}
