package io.github.resultify.spring.internal.shape;

import io.github.resultify.spring.internal.error.KotlinTypes;
import org.jspecify.annotations.Nullable;

/** The types that say that an Ok has no value: Void, and Kotlin's Unit. */
public final class NoValue {

  private NoValue() {}

  public static boolean is(Class<?> type) {
    return type == Void.class || type.getName().equals("kotlin.Unit");
  }

  /** Returns what an Ok of such a type holds. */
  public static @Nullable Object of(Class<?> type) {
    return KotlinTypes.instanceOf(type);
  }
}
