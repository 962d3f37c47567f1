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

  /** A method reference would load Vavr's views, and so the library, at once. */
  public static final List<KnownLibrary> ALL =
      List.of(
          new KnownLibrary("vavr", "io.vavr.control.Either", "io.vavr:vavr", () -> VavrViews.all()),
          new KnownLibrary(
              "arrow", "arrow.core.Either", "io.arrow-kt:arrow-core-jvm", KotlinViews::arrow),
          new KnownLibrary(
              "kotlin",
              "kotlin.Result$Failure",
              "org.jetbrains.kotlin:kotlin-stdlib",
              KotlinViews::standardLibrary),
          new KnownLibrary(
              "kotlin-result",
              "com.github.michaelbull.result.Failure",
              "com.michael-bull.kotlin-result:kotlin-result-jvm in version 2 or later",
              KotlinViews::kotlinResult));

  /** The built-in views link against the starter's own class loader. */
  public boolean isPresent() {
    return ClassUtils.isPresent(marker, KnownLibrary.class.getClassLoader());
  }
}
