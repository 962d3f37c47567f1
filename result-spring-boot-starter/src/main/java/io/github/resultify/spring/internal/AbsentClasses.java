package io.github.resultify.spring.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A bean's signatures and annotations may name a library that the application lacks. Java reports
 * that only when they are read, and start-up must not fail on what Spring itself would never read.
 */
public final class AbsentClasses {

  private AbsentClasses() {}

  /** Returns what is read, or the fallback if that needs a class which is not there. */
  public static <T extends @Nullable Object> T readOr(Supplier<T> read, T fallback) {
    try {
      return read.get();
    } catch (TypeNotPresentException | NoClassDefFoundError absent) {
      return fallback;
    } catch (IllegalStateException failure) {
      // This is how Spring's ReflectionUtils reports the same.
      if (failure.getCause() instanceof LinkageError) {
        return fallback;
      }
      throw failure;
    }
  }
}
