package io.github.resultify.spring.webflux;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import org.springframework.core.Ordered;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * The innermost filter. It answers an invalid request to a Result handler as it would an Err, and
 * an {@link ErrException} that no advice gets to see, such as one from the body of a functional
 * route.
 */
record RequestFailureFilter(ErrResponder responder, ResultInventory inventory)
    implements WebFilter, Ordered {

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange web, WebFilterChain chain) {
    ErrResponse.noteEncodingOfFilters(web);
    return chain.filter(web).onErrorResume(Exception.class, failure -> answer(failure, web));
  }

  private Mono<Void> answer(Exception failure, ServerWebExchange web) {
    if (web.getResponse().isCommitted() || ErrResponder.skipsHandlers(failure, web)) {
      return Mono.error(failure);
    }
    ErrException thrown = ErrOutcomes.errBehind(failure);
    if (thrown != null) {
      return responder.sendThrown(thrown, web);
    }
    if (!isInvalidRequest(failure, web)) {
      return Mono.error(failure);
    }
    ReactiveExchange exchange = responder.exchangeOf(web);
    return responder.finish(responder.outcomes().ofUncaught(failure, exchange), exchange);
  }

  boolean isInvalidRequest(Exception failure, ServerWebExchange web) {
    HandlerMethod handler = ReactiveExchange.handlerOf(web);
    return handler != null
        && inventory.findDeclared(handler.getMethod(), handler.getBeanType()) != null
        && responder.exchangeOf(web).invalidRequestBehind(failure) != null;
  }

  /** WebFlux prints a filter in the checkpoints of every stack trace. */
  @Override
  public String toString() {
    return getClass().getName();
  }
}
