package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.util.List;

/**
 * Spring writes each element of an HTTP stream as a JSON document of its own, and does not tell
 * Jackson the declared type. The sealed type of an Err then has to be found from its error. The
 * same holds for a client's request body that the same mapper writes.
 */
public final class StreamElements {

  private static final List<String> SERIALIZING =
      List.of(
          "io.github.resultify.spring.internal.json.",
          "io.github.resultify.spring.jackson.Result",
          "io.github.resultify.spring.jackson2.Result",
          "tools.jackson.",
          "com.fasterxml.jackson.");

  private StreamElements() {}

  /** Returns the application's sealed types of which a class is a case. */
  public static List<Class<?>> sealedTypesOf(Class<?> errorClass) {
    // String and the numbers implement a sealed interface of the JDK.
    return TypeHierarchy.nearestFirst(errorClass).stream()
        .filter(
            type ->
                type != errorClass
                    && SealedCases.areOf(type)
                    && !type.getName().startsWith("java."))
        .toList();
  }

  /**
   * Returns whether one of Spring's HTTP converters or codecs has called Jackson. They share their
   * mapper with the application and pass no hint, and the JSON that the application stores or sends
   * as a message must keep its form.
   */
  public static boolean isWritingHttpBody() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .dropWhile(name -> SERIALIZING.stream().anyMatch(name::startsWith))
                    .limit(1)
                    .anyMatch(name -> name.startsWith("org.springframework.http.")));
  }
}
