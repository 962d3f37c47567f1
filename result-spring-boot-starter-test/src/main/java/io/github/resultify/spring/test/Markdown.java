package io.github.resultify.spring.test;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts any text into a cell of a Markdown table, and takes it out again. */
final class Markdown {

  /** Matches what {@link #code} writes. */
  static final String CODE = "(`[^`]+`|<code>[^<]*</code>)";

  private static final Pattern FITS_BACKTICKS =
      Pattern.compile("[^`|<\\\\\\p{C}\\p{Z}]+( [^`|<\\\\\\p{C}\\p{Z}]+)*");
  private static final Pattern SYMBOL = Pattern.compile("[^\\p{L}\\p{N}/]");
  private static final Pattern ENTITY = Pattern.compile("&#([0-9]{1,7});");

  private Markdown() {}

  /**
   * Returns text as code. Backticks have no escapes, so text that does not fit between them becomes
   * HTML.
   */
  static String code(String text) {
    return FITS_BACKTICKS.matcher(text).matches()
        ? "`" + text + "`"
        : "<code>"
            + SYMBOL.matcher(text).replaceAll(symbol -> "&#" + symbol.group().codePointAt(0) + ";")
            + "</code>";
  }

  static String textOf(String code) {
    return code.startsWith("`")
        ? code.substring(1, code.length() - 1)
        : ENTITY
            .matcher(code.substring("<code>".length(), code.length() - "</code>".length()))
            .replaceAll(
                entity ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(entity.group(1)))));
  }
}
