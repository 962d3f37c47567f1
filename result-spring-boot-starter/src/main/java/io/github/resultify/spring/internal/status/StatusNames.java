package io.github.resultify.spring.internal.status;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Names of statuses. Spring's own phrases differ between its versions; these follow RFC 9110. */
public final class StatusNames {

  private static final Map<Integer, String> RFC_9110 =
      Map.of(
          413, "Content Too Large",
          414, "URI Too Long",
          416, "Range Not Satisfiable",
          421, "Misdirected Request",
          422, "Unprocessable Content",
          505, "HTTP Version Not Supported");

  private static final Map<String, Integer> FORMER =
      Map.of(
          "payloadtoolarge", 413,
          "requestentitytoolarge", 413,
          "requesturitoolong", 414,
          "requestedrangenotsatisfiable", 416,
          "unprocessableentity", 422);

  private static final Pattern SPACE = Pattern.compile("\\h");

  private static final Pattern NUMBER_AND_NAME = Pattern.compile("([0-9]{3})(?:\\h+(.+))?");

  /** By status, as Spring finds one by a linear search. */
  private static final @Nullable String[] PHRASES = new String[600];

  static {
    for (HttpStatus status : HttpStatus.values()) {
      // Spring 6 has names for these two, which were never registered, and lists deprecated names
      // last.
      if (status.value() != 419 && status.value() != 420 && PHRASES[status.value()] == null) {
        PHRASES[status.value()] = RFC_9110.getOrDefault(status.value(), status.getReasonPhrase());
      }
    }
  }

  private StatusNames() {}

  /** Returns the phrase of a status, or for an unregistered one the name of its class. */
  public static String phrase(int status) {
    String phrase = status >= 0 && status < PHRASES.length ? PHRASES[status] : null;
    if (phrase != null) {
      return phrase;
    }
    return status < 500 ? "Client Error" : "Server Error";
  }

  /** Returns the code of a failure that has nothing but its status, such as {@code not_found}. */
  public static String code(int status) {
    return phrase(status).toLowerCase(Locale.ROOT).replace("'", "").replaceAll("[^a-z]+", "_");
  }

  /** Returns the {@link #code} of each registered error status. */
  public static List<String> errorCodes() {
    return IntStream.range(400, PHRASES.length)
        .filter(status -> PHRASES[status] != null)
        .mapToObj(StatusNames::code)
        .toList();
  }

  public static boolean isError(int status) {
    return status >= 400 && status <= 599;
  }

  /**
   * Reads {@code 404}, {@code not_found}, {@code Not Found} or {@code 404 NOT_FOUND}; else null.
   */
  static @Nullable Integer parse(String text) {
    Matcher matcher = NUMBER_AND_NAME.matcher(SPACE.matcher(text).replaceAll(" ").strip());
    if (!matcher.matches()) {
      return byName(text);
    }
    Integer number = Integer.valueOf(matcher.group(1));
    return matcher.group(2) == null || number.equals(byName(matcher.group(2))) ? number : null;
  }

  private static @Nullable Integer byName(String text) {
    String name = ErrorTable.normalize(text).replaceFirst("^httpstatus", "");
    for (HttpStatus status : HttpStatus.values()) {
      if (name.equals(ErrorTable.normalize(status.name()))
          || name.equals(ErrorTable.normalize(phrase(status.value())))) {
        return status.value();
      }
    }
    return FORMER.get(name);
  }
}
