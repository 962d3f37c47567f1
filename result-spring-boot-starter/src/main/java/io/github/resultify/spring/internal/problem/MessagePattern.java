package io.github.resultify.spring.internal.problem;

import static java.util.stream.Collectors.joining;

import java.text.ChoiceFormat;
import java.text.DateFormat;
import java.text.Format;
import java.text.MessageFormat;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message as people write it. To {@link MessageFormat}, a single apostrophe starts a quotation;
 * here it is an apostrophe, unless it quotes a brace that starts no placeholder.
 *
 * @param strict the same message in the syntax of {@code MessageFormat}, with numbers for names
 * @param arity how many arguments its placeholders need
 * @param unknown the named placeholders for which there is no argument
 */
public record MessagePattern(String text, String strict, int arity, List<String> unknown) {

  private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";

  private static final Pattern QUOTES = Pattern.compile("''|'[{}][^']*'|'");

  /** Reads a message that can have numbered placeholders only. Any other brace is text. */
  static MessagePattern of(String text) {
    return of(text, List.of(), "(?!)");
  }

  /** Reads a message whose placeholders can also name the components of an error. */
  public static MessagePattern of(String text, List<String> names) {
    return of(text, names, NAME);
  }

  private static MessagePattern of(String text, List<String> names, String name) {
    StringBuilder strict = new StringBuilder();
    List<String> unknown = new ArrayList<>();
    int arity = 0;
    Matcher token = tokens(names, name).matcher(text);
    while (token.find()) {
      String replacement = token.group().equals("'") ? "''" : "$0";
      int index = token.group(1) != null ? Integer.parseInt(token.group(1)) : -1;
      if (token.group(2) != null) {
        index = names.indexOf(token.group(2));
        replacement = "{" + index;
        if (index < 0) {
          unknown.add(token.group(2));
        }
      }
      arity = Math.max(arity, index + 1);
      token.appendReplacement(strict, replacement);
    }
    return new MessagePattern(text, token.appendTail(strict).toString(), arity, unknown);
  }

  /** An apostrophe before a placeholder is text, so that a message can put a value in quotes. */
  private static Pattern tokens(List<String> names, String name) {
    String placeholder =
        names.stream()
            .map(known -> "|" + Pattern.quote(known) + "\\s*[,}]")
            .collect(joining("", "[0-9]", ""));
    return Pattern.compile(
        "''|'(?:}|\\{(?!"
            + placeholder
            + "))[^']*'|'|\\{(?:([0-9]{1,4})|("
            + name
            + "))\\s*(?=[,}])");
  }

  boolean hasPlaceholders() {
    return arity > 0 || !unknown.isEmpty();
  }

  /** Returns whether a message source can format the message as it was meant. */
  boolean suitsSource(@Nullable Object[] arguments) {
    // A loop, because every translated Err comes here, and a stream showed in the profile.
    for (Object argument : arguments) {
      if (argument instanceof TemporalAccessor) {
        return false;
      }
    }
    return arity > 0
        && strict.equals(text)
        && !(text.indexOf('\'') >= 0 && text.contains("choice"));
  }

  String format(@Nullable Object[] arguments, Locale locale) {
    if (arity > 0) {
      MessageFormat format = new MessageFormat(strict, locale);
      Format[] parts = format.getFormats();
      for (int i = 0; i < parts.length; i++) {
        if (parts[i] instanceof DateFormat dates) {
          format.setFormat(i, new TemporalFormat(dates));
        } else if (parts[i] instanceof ChoiceFormat choice) {
          keepApostrophes(choice);
        }
      }
      return format.format(arguments);
    }
    // Other braces are text here, and MessageFormat would refuse them.
    return text.indexOf('\'') < 0
        ? text
        : QUOTES
            .matcher(text)
            .replaceAll(
                quoted ->
                    Matcher.quoteReplacement(
                        quoted.group().length() <= 2
                            ? "'"
                            : quoted.group().substring(1, quoted.group().length() - 1)));
  }

  /** MessageFormat reads a branch that has a placeholder as a pattern once more. */
  private static void keepApostrophes(ChoiceFormat choice) {
    choice.setChoices(
        choice.getLimits(),
        Stream.of(choice.getFormats())
            .map(String::valueOf)
            .map(branch -> branch.contains("{") ? branch.replaceAll("''?", "''") : branch)
            .toArray(String[]::new));
  }
}
