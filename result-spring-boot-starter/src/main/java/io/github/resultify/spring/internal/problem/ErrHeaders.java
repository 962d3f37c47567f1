package io.github.resultify.spring.internal.problem;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Decides which headers of a response are kept when the handler gives an Err. */
public final class ErrHeaders {

  /** Headers that describe the Ok's body. */
  public static final List<String> OF_BODY =
      List.of(
          "content-type",
          "content-length",
          "content-disposition",
          "content-range",
          "content-location",
          "etag",
          "last-modified",
          "location");

  /**
   * The body headers that would break any error body. After an exception, Spring keeps the other
   * body headers.
   */
  public static final List<String> OF_CONTENT =
      List.of("content-type", "content-length", "content-disposition");

  /**
   * Headers that are dropped if a ResponseEntity set them for its Ok. They are kept if they are on
   * the response itself, where a filter may have set them for every answer.
   */
  private static final Set<String> OF_ENTITY =
      Set.of(
          "content-encoding",
          "content-language",
          "content-digest",
          "repr-digest",
          "accept-ranges",
          "cache-control",
          "cdn-cache-control",
          "expires",
          "pragma",
          "age");

  private static final Pattern DIRECTIVE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");

  private static final Pattern RESTRICTION =
      Pattern.compile(
          "(?i)no-store|no-transform|(must|proxy)-revalidate|(no-cache|private)(=.*)?|(max-age|s-maxage)=0");

  private ErrHeaders() {}

  public static boolean describesBody(String name) {
    return OF_BODY.contains(name.toLowerCase(Locale.ROOT));
  }

  public static boolean describesEntity(String name) {
    return OF_ENTITY.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Returns those headers of a {@code ResponseEntity<Result>} that hold for an Err too. */
  public static HttpHeaders keptOf(HttpHeaders entity) {
    HttpHeaders kept = new HttpHeaders();
    entity.forEach(
        (name, values) -> {
          String key = name.toLowerCase(Locale.ROOT);
          for (String value : values) {
            String holding =
                describesBody(name)
                    ? ""
                    : OF_ENTITY.contains(key) ? restrictionIn(key, value) : value;
            if (!holding.isEmpty()) {
              kept.add(name, holding);
            }
          }
        });
    return kept;
  }

  /**
   * Returns the part of a header that restricts caching, which applies to an Err too; empty if
   * there is none.
   */
  private static String restrictionIn(String name, String value) {
    if (name.equals("pragma") || name.endsWith("cache-control")) {
      return DIRECTIVE
          .matcher(value)
          .results()
          .map(directive -> directive.group().strip())
          .filter(RESTRICTION.asMatchPredicate())
          .collect(joining(", "));
    }
    return name.equals("expires") && value.matches("0|-1") ? value : "";
  }

  /** Returns whether a header's values join those that a filter has set, or else replace them. */
  public static boolean accumulates(String name) {
    return name.equalsIgnoreCase(HttpHeaders.VARY) || name.equalsIgnoreCase(HttpHeaders.SET_COOKIE);
  }

  /** Returns Spring's guard against a reflected file download, if the path could name a file. */
  public static Optional<String> dispositionFor(String path) {
    int name = path.lastIndexOf('/') + 1;
    return path.indexOf('.', name) >= 0 || path.indexOf('%', name) >= 0
        ? Optional.of("inline;filename=f.txt")
        : Optional.empty();
  }

  /** Returns the failure for an Err that comes after the headers have been sent. */
  public static IllegalStateException tooLate(String path) {
    return new IllegalStateException(
        "Cannot send an Err for "
            + ProblemLog.text(path)
            + ": the handler has already sent part of a response");
  }

  public static String oneLine(@Nullable String text) {
    return ControlCharacters.replace(Objects.toString(text, ""), control -> " ");
  }
}
