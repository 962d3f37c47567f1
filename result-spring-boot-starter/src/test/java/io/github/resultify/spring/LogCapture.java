package io.github.resultify.spring;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.LoggerFactory;

/** What was logged while some work ran, the starter's DEBUG included. */
public record LogCapture(List<ILoggingEvent> events) {

  public static LogCapture of(Runnable work) {
    List<ILoggingEvent> events = new CopyOnWriteArrayList<>();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            events.add(event);
          }
        };
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    Logger starterLogger = (Logger) LoggerFactory.getLogger("io.github.resultify");
    appender.start();
    root.addAppender(appender);
    starterLogger.setLevel(Level.DEBUG);
    try {
      work.run();
    } finally {
      root.detachAppender(appender);
      starterLogger.setLevel(null);
    }
    return new LogCapture(events);
  }

  /** Returns the entries at WARN and above, each as level, message and stack trace. */
  public List<String> alarms() {
    return events.stream()
        .filter(event -> event.getLevel().isGreaterOrEqual(Level.WARN))
        .map(
            event ->
                event.getLevel()
                    + " "
                    + event.getFormattedMessage()
                    + "\n"
                    + ThrowableProxyUtil.asString(event.getThrowableProxy()))
        .toList();
  }

  /** Returns the starter's own entries, each as level and message. */
  public List<String> starterEntries() {
    return events.stream()
        .filter(event -> event.getLoggerName().startsWith("io.github.resultify"))
        .map(event -> event.getLevel() + " " + event.getFormattedMessage())
        .toList();
  }

  /** Runs work that would fill the log with stack traces which nobody reads. */
  public static void silently(Runnable work) {
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    Level before = root.getLevel();
    root.setLevel(Level.OFF);
    try {
      work.run();
    } finally {
      root.setLevel(before);
    }
  }
}
