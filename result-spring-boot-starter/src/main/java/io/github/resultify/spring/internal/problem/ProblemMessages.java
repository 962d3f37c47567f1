package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.error.ErrorShape;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.http.ProblemDetail;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;

/** Looks up titles and details under Spring's own keys, in the current request's locale. */
public final class ProblemMessages {

  static final String TITLE = "problemDetail.title.";
  static final String DETAIL = "problemDetail.";

  private static final int MAX_LOCALES = 256;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[0-9]");

  private final MessageSource source;
  private final Set<Locale> locales = ConcurrentHashMap.newKeySet();
  private final Supplier<Set<Locale>> realLocales =
      SingletonSupplier.of(() -> Set.copyOf(List.of(Locale.getAvailableLocales())));

  public ProblemMessages(MessageSource source) {
    this.source = source;
  }

  /**
   * Returns the message for a code, or else for the error's class.
   *
   * @param quoteError false to pass over a message that would show the error's fields
   */
  @Nullable String find(String prefix, String code, @Nullable Object error, boolean quoteError) {
    if (source instanceof DelegatingMessageSource empty && empty.getParentMessageSource() == null) {
      return null;
    }
    Locale locale = locale();
    String message = format(prefix + code, error, quoteError, locale);
    if (message == null && error != null) {
      return format(prefix + ErrorShape.of(error).type().getName(), error, quoteError, locale);
    }
    return message;
  }

  /**
   * Unlike Spring, this never takes the default for a pattern: it may quote a regular expression.
   */
  @Nullable String find(MessageSourceResolvable reason) {
    for (String code : Objects.requireNonNullElse(reason.getCodes(), new String[0])) {
      String message = source.getMessage(code, reason.getArguments(), null, locale());
      if (message != null && !message.equals(code)) {
        return message;
      }
    }
    return reason.getDefaultMessage();
  }

  /** Returns the body as Spring would send it had the response been thrown. */
  ProblemDetail bodyOf(ErrorResponse response) {
    return response.updateAndGetBody(source, locale());
  }

  private @Nullable String format(
      String key, @Nullable Object error, boolean quoteError, Locale locale) {
    String pattern = source.getMessage(key, null, null, locale);
    // With use-code-as-default-message, a missing message comes back as its key.
    if (pattern == null
        || pattern.equals(key)
        || (!quoteError && PLACEHOLDER.matcher(pattern).find())) {
      return null;
    }
    return error == null
        ? pattern
        : source.getMessage(key, ErrorShape.of(error).argumentsOf(error), null, locale);
  }

  /**
   * A message source remembers every locale that it is asked for, and clients can invent them. So
   * after the first few hundred, only locales that the JDK knows get through.
   */
  private Locale locale() {
    Locale locale = LocaleContextHolder.getLocale();
    if (locales.contains(locale)) {
      return locale;
    }
    if (locales.size() < MAX_LOCALES) {
      locales.add(locale);
      return locale;
    }
    return Stream.of(
            locale,
            Locale.forLanguageTag(locale.getLanguage() + "-" + locale.getCountry()),
            Locale.forLanguageTag(locale.getLanguage()))
        .filter(realLocales.get()::contains)
        .findFirst()
        .orElse(Locale.ROOT);
  }
}
