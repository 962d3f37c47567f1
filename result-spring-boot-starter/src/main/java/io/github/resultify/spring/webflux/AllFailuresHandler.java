package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.StatusOnlyError;
import io.github.resultify.spring.internal.web.BootErrorHandling;
import io.github.resultify.spring.internal.web.Outcome;
import io.github.resultify.spring.internal.web.ThrownStatus;
import java.util.Objects;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Mono;

/** Answers what is on its way to Boot's error handler, under {@code result.web.scope=all}. */
final class AllFailuresHandler implements WebExceptionHandler, Ordered, SmartInitializingSingleton {

  private final ErrResponder responder;
  private final ApplicationContext context;
  private volatile boolean bootIsReplaced;

  AllFailuresHandler(ErrResponder responder, ApplicationContext context) {
    this.responder = responder;
    this.context = context;
  }

  @Override
  public void afterSingletonsInstantiated() {
    bootIsReplaced = BootErrorHandling.isReplaced(context);
  }

  /**
   * The same order as Boot's handler. Ties go by the order of bean definitions, so this runs after
   * the application's handlers and before Boot's.
   */
  @Override
  public int getOrder() {
    return -1;
  }

  /** Returns whether this handler answers an exception, so that Boot's advice must let it pass. */
  boolean answers(Exception thrown, ServerWebExchange web) {
    return isFor(thrown, web) && !responder.exchangeOf(web).prefersHtml();
  }

  private boolean isFor(Throwable thrown, ServerWebExchange web) {
    return !bootIsReplaced
        && !web.getResponse().isCommitted()
        && !(thrown instanceof ErrorPageRequest)
        && !ThrownStatus.isSuccess(thrown)
        && !DisconnectedClientHelper.isClientDisconnectedException(thrown);
  }

  @Override
  public Mono<Void> handle(ServerWebExchange web, Throwable thrown) {
    if (!isFor(thrown, web)) {
      return Mono.error(thrown);
    }
    ReactiveExchange exchange = responder.exchangeOf(web);
    Outcome outcome =
        thrown instanceof Exception failure && SecurityExceptions.behind(failure) == null
            ? responder.outcomes().ofUncaught(failure, exchange)
            : responder.outcomes().of(StatusOnlyError.of(500, thrown), exchange, false);
    Problem problem = outcome.problem();
    if (problem == null || !exchange.prefersHtml()) {
      return responder.replaceBody(outcome, exchange);
    }
    responder.reportBesideBoot(problem, exchange);
    HttpStatusCode own = ThrownStatus.of(thrown);
    // Boot's page takes its message and exception from this reason and this cause.
    return Mono.error(
        problem.status() == (own != null ? own.value() : 500)
            ? thrown
            : new ResponseStatusException(
                HttpStatusCode.valueOf(problem.status()),
                Objects.toString(
                    thrown instanceof ResponseStatusException status
                        ? status.getReason()
                        : thrown.getMessage(),
                    ""),
                thrown));
  }
}
