package io.github.resultify.spring.internal.interop;

import io.github.resultify.spring.interop.ResultView;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.util.ClassUtils;

/**
 * A library whose result types have a short name in {@code result.types}.
 *
 * @param marker the name of a class that shows the library to be present
 * @param artifact what to add to the build if it is not
 * @param views called only if the library is present
 */
public record KnownLibrary(
    String name, String marker, String artifact, Supplier<List<ResultView<?>>> views) {

  /** A method reference would load the views, and so the library, at once. */
  public static final List<KnownLibrary> ALL =
      List.of(
          new KnownLibrary(
              "vavr", "io.vavr.control.Either", "io.vavr:vavr", () -> VavrViews.all()));

  /** The built-in views link against the starter's own class loader. */
  public boolean isPresent() {
    return ClassUtils.isPresent(marker, KnownLibrary.class.getClassLoader());
  }
}
