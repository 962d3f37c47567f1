package io.github.resultify.spring.internal.problem;

import java.text.DateFormat;
import java.text.FieldPosition;
import java.text.Format;
import java.text.ParsePosition;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Objects;

/**
 * Lets the date and time formats of a message take {@code java.time} values, each as its own clock
 * shows it.
 */
final class TemporalFormat extends Format {

  private final DateFormat dates;

  TemporalFormat(DateFormat dates) {
    this.dates = dates;
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // DateFormat takes nothing else.
  public StringBuffer format(Object value, StringBuffer text, FieldPosition position) {
    if (value instanceof Instant instant) {
      return dates.format(Date.from(instant), text, position);
    }
    if (!(value instanceof TemporalAccessor temporal)) {
      return dates.format(value, text, position);
    }
    LocalDate day =
        temporal instanceof YearMonth month
            ? month.atDay(1)
            : temporal.query(TemporalQueries.localDate());
    LocalTime time = temporal.query(TemporalQueries.localTime());
    if (day == null && time == null) {
      throw new IllegalArgumentException(
          "A " + value.getClass().getName() + " has neither a date nor a time");
    }
    ZoneId zone =
        Objects.requireNonNullElse(temporal.query(TemporalQueries.zone()), ZoneOffset.UTC);
    // A GregorianCalendar made this way has no switch to the Julian calendar, like java.time.
    GregorianCalendar calendar =
        GregorianCalendar.from(
            temporal instanceof ZonedDateTime zoned
                ? zoned
                : ZonedDateTime.of(
                    Objects.requireNonNullElse(day, LocalDate.EPOCH),
                    Objects.requireNonNullElse(time, LocalTime.MIDNIGHT),
                    zone));
    dates.setCalendar(calendar);
    return dates.format(calendar.getTime(), text, position);
  }

  @Override
  public Object parseObject(String text, ParsePosition position) {
    return dates.parseObject(text, position);
  }
}
