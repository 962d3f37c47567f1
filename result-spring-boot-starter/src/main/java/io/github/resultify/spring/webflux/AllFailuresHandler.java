package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.error.Denials;
import io.github.resultify.spring.internal.problem.BareStatus;
import io.github.resultify.spring.internal.web.Outcome;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.ErrorResponse;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Mono;

/** Answers what is on its way to Boot's error handler, under {@code result.web.scope=all}. */
record AllFailuresHandler(ErrResponder responder) implements WebExceptionHandler, Ordered {

  /** Just before Boot's. */
  @Override
  public int getOrder() {
    return -2;
  }

  @Override
  public Mono<Void> handle(ServerWebExchange web, Throwable thrown) {
    if (web.getResponse().isCommitted()
        || DisconnectedClientHelper.isClientDisconnectedException(thrown)) {
      return Mono.error(thrown);
    }
    ReactiveExchange exchange = responder.exchangeOf(web);
    Outcome outcome =
        thrown instanceof Exception failure && Denials.behind(failure) == null
            ? responder.outcomes().ofUncaught(failure, exchange)
            : responder.outcomes().of(BareStatus.of(500, thrown), exchange, false);
    if (!(outcome instanceof Outcome.Send send) || !exchange.prefersHtml()) {
      return responder.finish(outcome, exchange);
    }
    // Boot logs a 500 itself.
    if (send.problem().status() != 500) {
      responder.report(send.problem(), exchange);
    }
    return Mono.error(
        thrown instanceof ErrorResponse
            ? thrown
            : new ResponseStatusException(
                HttpStatusCode.valueOf(send.problem().status()), null, thrown));
  }
}
