package io.github.resultify.spring.internal.problem;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A message as people write it. To {@link MessageFormat}, a single apostrophe starts a quotation;
 * here it is an apostrophe, unless it quotes a brace that starts no placeholder.
 *
 * @param strict the same message in the syntax of {@code MessageFormat}
 * @param arity how many arguments its placeholders need
 */
record MessagePattern(String text, String strict, int arity) {

  private static final Pattern TOKEN =
      Pattern.compile("''|'(?:}|\\{(?![0-9]))[^']*'|'|\\{([0-9]{1,4})\\s*(?=[,}])");

  static MessagePattern of(String text) {
    StringBuilder strict = new StringBuilder();
    int arity = 0;
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      if (token.group(1) != null) {
        arity = Math.max(arity, Integer.parseInt(token.group(1)) + 1);
      }
      token.appendReplacement(strict, token.group().equals("'") ? "''" : "$0");
    }
    return new MessagePattern(text, token.appendTail(strict).toString(), arity);
  }

  /** Returns whether a message source reads the message as it was meant. */
  boolean isStrict() {
    return strict.equals(text);
  }

  String format(@Nullable Object[] arguments, Locale locale) {
    if (arity > 0) {
      return new MessageFormat(strict, locale).format(arguments);
    }
    // Other braces are text here, and MessageFormat would refuse them.
    return text.indexOf('\'') < 0
        ? text
        : TOKEN
            .matcher(text)
            .replaceAll(
                quoted ->
                    Matcher.quoteReplacement(
                        quoted.group().length() <= 2
                            ? "'"
                            : quoted.group().substring(1, quoted.group().length() - 1)));
  }
}
