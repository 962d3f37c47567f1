package io.github.resultify.spring.internal.problem;

import io.github.resultify.internal.Origins;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.status.LogLevels;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogLevel;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.async.AsyncRequestTimeoutException;

/** The log of the web feature. */
public final class ProblemLog {

  private static final Log logger = LogFactory.getLog("io.github.resultify.web");

  private static final int MAX_LENGTH = 2000;

  private ProblemLog() {}

  /**
   * Unless a key says otherwise, logs a 5xx at ERROR, but a timeout at WARN as Spring does, and
   * anything else at DEBUG.
   */
  static void log(
      Problem problem, LogLevels levels, String method, URI path, List<StackTraceElement> origin) {
    boolean timeout = problem.error() instanceof AsyncRequestTimeoutException;
    boolean failure = problem.status() >= 500 && !timeout;
    LogLevel usual = timeout ? LogLevel.WARN : failure ? LogLevel.ERROR : LogLevel.DEBUG;
    LogLevel level =
        reportsABug(problem) ? usual : levels.of(problem.error(), problem.code(), usual);
    if (isEnabled(level)) {
      level.log(
          logger,
          message(problem, method, path) + Origins.describe(origin),
          failure ? Throwables.heldBy(problem.error()) : null);
    }
  }

  /**
   * The starter has made the exception of such a problem, so a key for the application's exceptions
   * must not silence it.
   */
  private static boolean reportsABug(Problem problem) {
    return problem.error() instanceof MissingResultException
        || (problem.error() instanceof IllegalStateException
            && problem.mapped()
            && problem.code().equals(ErrorCodes.INTERNAL));
  }

  private static boolean isEnabled(LogLevel level) {
    return switch (level) {
      case TRACE -> logger.isTraceEnabled();
      case DEBUG -> logger.isDebugEnabled();
      case INFO -> logger.isInfoEnabled();
      case WARN -> logger.isWarnEnabled();
      case ERROR, FATAL -> logger.isErrorEnabled();
      case OFF -> false;
    };
  }

  public static void warn(String message) {
    logger.warn(message);
  }

  public static void debug(String message, Throwable cause) {
    logger.debug(message, cause);
  }

  /** Returns an error as one line of bounded length, even if its {@code toString} fails. */
  public static String text(@Nullable Object error) {
    String text;
    try {
      text = String.valueOf(error);
    } catch (RuntimeException | StackOverflowError broken) {
      text = ObjectUtils.identityToString(error);
    }
    return ControlCharacters.replace(
        StringUtils.truncate(String.valueOf(text), MAX_LENGTH), "\\u%04x"::formatted);
  }

  /**
   * The logging context lacks the id on WebFlux and in an error dispatch, so the entry names it
   * itself.
   */
  private static String traceOf(Problem problem) {
    Map<String, ?> members = problem.body().getProperties();
    Object id = members != null ? members.get(TraceIds.MEMBER) : null;
    return id != null ? " in trace " + text(id) : "";
  }

  public static String message(Problem problem, String method, URI path) {
    String message =
        text(method + " " + path)
            + " answered "
            + problem.status()
            + " for Err("
            + text(problem.error())
            + ")"
            + traceOf(problem);
    if (problem.mapped() || problem.error() instanceof MissingResultException) {
      return message;
    }
    if (problem.error() == null) {
      return message + ". An Err that holds null gets result.web.default-status";
    }
    String key =
        problem.error() instanceof Collection<?>
            ? "<code of each error>"
            : ErrorCodes.of(problem.error());
    return message
        + ". To give it a status, set result.web.statuses."
        + key
        + " or declare an ErrorStatusMapper bean";
  }
}
