package io.github.resultify.spring.webflux;

import io.github.resultify.internal.Origins;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.web.ErrOriginAttribute;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;

/** Asks Boot's error handler for the error page of an Err. */
final class ErrorPageRequest extends ResponseStatusException {

  private static final String PROBLEM = ErrorPageRequest.class.getName() + ".problem";

  private ErrorPageRequest(Problem problem, String logEntry) {
    super(
        HttpStatusCode.valueOf(problem.status()),
        problem.body().getDetail(),
        Throwables.heldBy(problem.error()));
    addSuppressed(new LogEntry(logEntry));
  }

  static ErrorPageRequest of(Problem problem, ReactiveExchange exchange) {
    exchange.web().getAttributes().put(PROBLEM, problem.body());
    return new ErrorPageRequest(
        problem,
        ProblemLog.message(problem, exchange.method(), exchange.instance())
            + Origins.describe(ErrOriginAttribute.in(exchange.attributes()::get)));
  }

  static @Nullable ProblemDetail problemOf(ServerWebExchange web) {
    return web.getAttribute(PROBLEM);
  }

  /**
   * Gets into the stack trace that Boot logs for a 500. It is kept out of the message, which an
   * application's error handler may send to the client.
   */
  private static final class LogEntry extends RuntimeException {
    LogEntry(String text) {
      super(text, null, false, false);
    }
  }
}
