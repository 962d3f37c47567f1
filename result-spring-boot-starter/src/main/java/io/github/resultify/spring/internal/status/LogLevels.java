package io.github.resultify.spring.internal.status;

import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogLevel;
import org.springframework.core.env.ConfigurableEnvironment;

/** The entries of {@code result.web.log-levels}. */
public record LogLevels(ErrorTable<LogLevel> byError) {

  private static final ErrorTableReader.Property<LogLevel> LEVELS =
      new ErrorTableReader.Property<>(
          "log-levels",
          "one error and its level per line, such as 'payments_down: warn'",
          LogLevels::level);

  private static final Comparator<LogLevel> BY_SEVERITY =
      Comparator.<LogLevel, Boolean>comparing(level -> level != LogLevel.OFF)
          .thenComparing(Comparator.naturalOrder());

  public static LogLevels read(ConfigurableEnvironment environment) {
    return new LogLevels(ErrorTableReader.read(environment, LEVELS));
  }

  private static LogLevel level(String value, ErrorTable.Source source) {
    // YAML reads an unquoted off as false.
    String name = value.strip().equalsIgnoreCase("false") ? "off" : value.strip();
    return Stream.of(LogLevel.values())
        .filter(level -> level.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new SetupException(
                    source + " is '" + value + "', which is not a log level",
                    "Give trace, debug, info, warn, error, fatal or off."));
  }

  /**
   * Returns the level of an error. A collection has the highest level of its entries, so that a
   * silenced error cannot hide another. An exception's cause counts only if it has given the
   * status, and not in a collection.
   *
   * @param code what the client gets
   * @param byDefault the level if no key matches
   */
  public LogLevel of(@Nullable Object error, String code, LogLevel byDefault) {
    if (byError.entries().isEmpty()) {
      return byDefault;
    }
    if (error instanceof Collection<?> errors) {
      LogLevel ofAll = levelOr(byError.find(code), byDefault);
      return errors.stream()
          .map(entry -> of(entry, ErrorCodes.of(entry), ofAll))
          .max(BY_SEVERITY)
          .orElse(ofAll);
    }
    // The code counts where it is not the name of the error's class, as for an invalid request.
    boolean byClass = code.equals(ErrorCodes.INTERNAL) || code.equals(ErrorCodes.of(error));
    ErrorTable.Entry<LogLevel> entry = byClass ? null : byError.find(code);
    return levelOr(entry != null || error == null ? entry : entryFor(error, byClass), byDefault);
  }

  /** As for statuses, a key such as {@code Exception} does not reach Spring's own 400 or 404. */
  private ErrorTable.@Nullable Entry<LogLevel> entryFor(Object error, boolean byCatchAll) {
    ErrorTable.Entry<LogLevel> entry =
        ErrorCodes.isByValue(error) ? byError.find(ErrorCodes.of(error)) : null;
    Iterator<Class<?>> types =
        TypeHierarchy.nearestFirst(ErrorMetadata.of(error).type()).iterator();
    while (entry == null && types.hasNext()) {
      Class<?> type = types.next();
      entry = byCatchAll || !Throwables.isCatchAll(type) ? byError.find(type) : null;
    }
    return entry;
  }

  private static LogLevel levelOr(ErrorTable.@Nullable Entry<LogLevel> entry, LogLevel byDefault) {
    return entry != null ? entry.value() : byDefault;
  }
}
