package io.github.resultify.spring.internal.error;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One step of a field in Spring's notation, such as {@code lines[2].quantity}.
 *
 * @param element whether the name stood in brackets, as an index or a key does
 */
public record FieldStep(String name, boolean element) {

  /**
   * Splits a field. The notation has no escapes, so a bracket that opens or closes nothing is text.
   */
  public static List<FieldStep> allOf(String field) {
    int lastClose = field.length() - 1;
    while (lastClose >= 0 && !closesAt(field, lastClose)) {
      lastClose--;
    }
    List<FieldStep> steps = new ArrayList<>();
    int start = 0;
    while (start < field.length()) {
      int end = start;
      if (field.charAt(start) == '.') {
        start++;
      } else if (field.charAt(start) == '[' && start < lastClose) {
        while (!closesAt(field, end)) {
          end++;
        }
        steps.add(new FieldStep(field.substring(start + 1, end), true));
        start = end + 1;
      } else {
        while (end < field.length()
            && field.charAt(end) != '.'
            && !(field.charAt(end) == '[' && end < lastClose)) {
          end++;
        }
        steps.add(new FieldStep(field.substring(start, end), false));
        start = end;
      }
    }
    return steps;
  }

  private static boolean closesAt(String field, int index) {
    return field.charAt(index) == ']'
        && (index + 1 == field.length() || ".[".indexOf(field.charAt(index + 1)) >= 0);
  }

  /**
   * Returns a field as a JSON pointer. It ends at empty brackets, which stand for an unknown place.
   */
  static String pointerOf(String field) {
    return allOf(field).stream()
        .takeWhile(step -> !step.name().isEmpty())
        .map(step -> pointerTo(step.element() ? unquoted(step.name()) : step.name()))
        .collect(Collectors.joining());
  }

  private static String unquoted(String key) {
    boolean quoted =
        key.length() > 1
            && "'\"".indexOf(key.charAt(0)) >= 0
            && key.charAt(0) == key.charAt(key.length() - 1);
    return quoted ? key.substring(1, key.length() - 1) : key;
  }

  /** Returns one step of a JSON pointer (RFC 6901). */
  public static String pointerTo(String name) {
    return "/" + name.replace("~", "~0").replace("/", "~1");
  }
}
