package com.example.tickets.manual;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Output as the manual quotes it: with its own line breaks, and "…" for what it leaves out of a
 * line.
 */
final class Quotation {

  private Quotation() {}

  static Pattern pattern(String quoted) {
    String regex =
        Stream.of(quoted.strip().split("…", -1))
            .map(Quotation::withAnySpacing)
            .collect(joining(".*?"));
    return Pattern.compile(regex);
  }

  private static String withAnySpacing(String text) {
    return Stream.of(text.split("\\s+", -1)).map(Pattern::quote).collect(joining("\\s*"));
  }
}
