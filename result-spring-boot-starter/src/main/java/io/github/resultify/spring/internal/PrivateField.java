package io.github.resultify.spring.internal;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Reads a field of another library that has no public getter. */
public final class PrivateField {

  private PrivateField() {}

  /** Returns the field, or null if this version of the library lacks it or hides it. */
  public static @Nullable Field of(Object owner, String name) {
    Field field = ReflectionUtils.findField(owner.getClass(), name);
    return field != null && field.trySetAccessible() ? field : null;
  }

  /** Returns the value, or null if there is no owner or no such field. */
  public static @Nullable Object valueOrNull(@Nullable Object owner, String name) {
    Field field = owner != null ? of(owner, name) : null;
    return field != null ? ReflectionUtils.getField(field, owner) : null;
  }
}
