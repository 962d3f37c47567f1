package io.github.resultify.spring.internal.error;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the annotations that change how an error is treated. */
public final class ErrorAnnotations {

  private ErrorAnnotations() {}

  /** Returns whether every error of a declared type has an annotation. */
  public static boolean isOnType(Class<?> type, Class<? extends Annotation> annotation) {
    return AnnotatedElementUtils.hasAnnotation(WrappedErrors.innermostOf(type), annotation);
  }

  /**
   * Returns whether an error has an annotation: on its enum constant, on its class or a supertype,
   * or, for a collection, on every entry. Of a wrapper, only the inner error counts.
   */
  public static boolean has(@Nullable Object error, Class<? extends Annotation> annotation) {
    try {
      return isOn(WrappedErrors.unwrap(error), annotation);
    } catch (RuntimeException brokenWrapper) {
      // An exception here would escape before the transaction is marked rollback-only.
      return false;
    }
  }

  private static boolean isOn(@Nullable Object error, Class<? extends Annotation> annotation) {
    if (error instanceof Collection<?> errors) {
      return !errors.isEmpty() && errors.stream().allMatch(entry -> isOn(entry, annotation));
    }
    if (error instanceof Enum<?> constant
        && requireNonNull(ReflectionUtils.findField(constant.getDeclaringClass(), constant.name()))
            .isAnnotationPresent(annotation)) {
      return true;
    }
    return error != null && AnnotatedElementUtils.hasAnnotation(error.getClass(), annotation);
  }
}
