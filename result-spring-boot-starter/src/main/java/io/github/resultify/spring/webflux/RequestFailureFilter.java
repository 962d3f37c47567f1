package io.github.resultify.spring.webflux;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.MissingResultException;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * The innermost filter. It answers an {@link ErrException}, and an invalid request to a Result
 * handler, as it would an Err, and fails a request whose handler has given no Result.
 */
final class RequestFailureFilter implements WebFilter, Ordered {

  private static final String ANSWERED = RequestFailureFilter.class.getName();

  private final ErrResponder responder;

  private final ResultInventory inventory;

  RequestFailureFilter(ErrResponder responder, ResultInventory inventory) {
    this.inventory = inventory;
    this.responder = responder;
  }

  static void answered(ServerWebExchange web) {
    web.getAttributes().put(ANSWERED, true);
  }

  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange web, WebFilterChain chain) {
    return chain
        .filter(web)
        .doOnSuccess(none -> requireResult(web))
        .onErrorResume(Exception.class, failure -> answer(failure, web));
  }

  /** With a {@code @ResponseStatus} or a response parameter, null gets to no result handler. */
  private void requireResult(ServerWebExchange web) {
    ServerHttpResponse response = web.getResponse();
    if (response.isCommitted() || web.getAttribute(ANSWERED) != null || web.isNotModified()) {
      return;
    }
    HandlerMethod handler = resultHandlerOf(web);
    HttpStatusCode status = response.getStatusCode();
    if (handler != null && (status == null || status.is2xxSuccessful())) {
      throw new MissingResultException(handler.getMethod());
    }
  }

  private Mono<Void> answer(Exception failure, ServerWebExchange web) {
    ErrException thrown = ErrOutcomes.errBehind(failure);
    if (web.getResponse().isCommitted() || (thrown == null && !isInvalidRequest(failure, web))) {
      return Mono.error(failure);
    }
    ReactiveExchange exchange = responder.exchangeOf(web);
    return responder.finish(
        thrown != null
            ? responder.outcomes().ofThrown(thrown, exchange)
            : responder.outcomes().ofUncaught(failure, exchange),
        exchange);
  }

  boolean isInvalidRequest(Exception failure, ServerWebExchange web) {
    return resultHandlerOf(web) != null && responder.exchangeOf(web).faultBehind(failure) != null;
  }

  private @Nullable HandlerMethod resultHandlerOf(ServerWebExchange web) {
    HandlerMethod handler = ReactiveExchange.handlerOf(web);
    return handler != null
            && inventory.findDeclared(handler.getMethod(), handler.getBeanType()) != null
        ? handler
        : null;
  }
}
