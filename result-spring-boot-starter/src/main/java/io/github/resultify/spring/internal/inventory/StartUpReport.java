package io.github.resultify.spring.internal.inventory;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.logging.LogFactory;

/**
 * The warnings and the installed hooks of one application context. A lazy bean can add to them
 * after start-up.
 */
public final class StartUpReport {

  /** What a warning is about. Each topic has its own logger. */
  public enum Topic {
    /** A place where an Err would pass for a success. */
    PLACES("io.github.resultify.places"),
    /** Statuses, and other settings of the web feature. */
    WEB("io.github.resultify.web"),
    /** A likely mistake in an error type, a message or a translator. */
    MISTAKES("io.github.resultify.mistakes");

    private final String logger;

    Topic(String logger) {
      this.logger = logger;
    }

    public boolean isLogged() {
      return LogFactory.getLog(logger).isWarnEnabled();
    }
  }

  /** A warning, with the name of the logger that it went to. */
  public record Warning(String logger, String message) {}

  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final Set<String> subjects = new HashSet<>();
  private final Map<Hook, Set<String>> hooks = new EnumMap<>(Hook.class);

  StartUpReport() {}

  /** Logs a warning, and keeps one copy of it whatever the level of its logger. */
  public synchronized void warn(Topic topic, String message) {
    warnings.add(new Warning(topic.logger, message));
    LogFactory.getLog(topic.logger).warn(message);
  }

  /** Warns unless there has been a warning about the same subject. */
  public synchronized void warnOnce(String subject, Topic topic, String message) {
    if (subjects.add(subject)) {
      warn(topic, message);
    }
  }

  /** Logs a hint that is no warning, and so is not kept. */
  public void inform(Topic topic, String message) {
    LogFactory.getLog(topic.logger).info(message);
  }

  /** Notes that a hook is in place for a bean, a method or a class. */
  public synchronized void installed(Hook hook, String target) {
    hooks.computeIfAbsent(hook, first -> new TreeSet<>()).add(target);
  }

  public synchronized void removed(Hook hook, String target) {
    Set<String> targets = hooks.get(hook);
    if (targets != null && targets.remove(target) && targets.isEmpty()) {
      hooks.remove(hook);
    }
  }

  public synchronized List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the targets of each hook that has any. */
  public synchronized Map<Hook, List<String>> hooks() {
    Map<Hook, List<String>> copy = new EnumMap<>(Hook.class);
    hooks.forEach((hook, targets) -> copy.put(hook, List.copyOf(targets)));
    return copy;
  }
}
