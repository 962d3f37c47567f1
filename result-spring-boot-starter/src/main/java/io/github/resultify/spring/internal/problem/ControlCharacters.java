package io.github.resultify.spring.internal.problem;

import static java.util.stream.Collectors.joining;

import java.util.function.IntFunction;

/** Keeps text on one line, so that it cannot forge a header or a log entry. */
final class ControlCharacters {

  private ControlCharacters() {}

  static String replace(String text, IntFunction<String> replacement) {
    for (int i = 0; i < text.length(); i++) {
      if (isControl(text.charAt(i))) {
        return text.codePoints()
            .mapToObj(
                point -> isControl(point) ? replacement.apply(point) : Character.toString(point))
            .collect(joining());
      }
    }
    return text;
  }

  private static boolean isControl(int point) {
    return Character.isISOControl(point) || point == '\u2028' || point == '\u2029';
  }
}
