package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.SoftCache;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.util.function.SingletonSupplier;

/**
 * Reads the application's message source, and limits the locales that clients can make it cache.
 */
public final class ProblemMessages {

  private static final int MAX_LOCALES = 256;

  private record Key(String text, @Nullable Class<?> errorType) {
    MessagePattern parse() {
      return errorType != null
          ? MessagePattern.of(text, ErrorMetadata.ofType(errorType).componentNames())
          : MessagePattern.of(text);
    }
  }

  private final MessageSource source;

  private final Set<Locale> locales = ConcurrentHashMap.newKeySet();

  private final Supplier<Set<Locale>> realLocales =
      SingletonSupplier.of(() -> Set.copyOf(List.of(Locale.getAvailableLocales())));

  private final SoftCache<Key, MessagePattern> patterns = new SoftCache<>(Key::parse);

  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  public ProblemMessages(MessageSource source) {
    this.source = source;
  }

  /** Returns the texts for one request, whose locale is asked for only if it matters. */
  ProblemTexts in(Supplier<Locale> locale) {
    return new ProblemTexts(this, () -> bounded(locale.get()));
  }

  MessageSource source() {
    return source;
  }

  boolean isEmpty() {
    return source instanceof DelegatingMessageSource empty
        && empty.getParentMessageSource() == null;
  }

  /** Without an error, a message has no named placeholders. */
  @Nullable MessagePattern find(String key, Locale locale, @Nullable ErrorMetadata error) {
    String text;
    try {
      text = source.getMessage(key, null, null, locale);
    } catch (IllegalArgumentException notAPattern) {
      warnOfSkipped(
          key,
          "its message source cannot parse it: "
              + ProblemLog.text(notAPattern)
              + ". A source that always uses MessageFormat takes numbered placeholders only");
      return null;
    }
    // With use-code-as-default-message, a missing message comes back as its key.
    if (text == null || text.equals(key)) {
      return null;
    }
    return patterns.get(new Key(text, error != null ? error.type() : null));
  }

  /** Logs once for each key. */
  void warnOfSkipped(String key, String reason) {
    if (warned.add(key)) {
      ProblemLog.warn("The message " + ProblemLog.text(key) + " is not used, as " + reason);
    }
  }

  /**
   * A message source remembers every locale that it is asked for, and clients can invent them. So
   * after the first few hundred, only locales that the JDK knows get through.
   */
  private Locale bounded(Locale locale) {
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
