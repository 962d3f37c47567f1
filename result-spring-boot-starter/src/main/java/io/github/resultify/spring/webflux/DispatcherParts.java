package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.SortedBeans;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * The adapters and result handlers of the dispatcher that serves a request, in its order. A child
 * context, such as that of the management port, has its own.
 */
final class DispatcherParts {

  private record Parts(List<HandlerAdapter> adapters, List<HandlerResultHandler> resultHandlers) {}

  private final ApplicationContext own;
  private final Map<ApplicationContext, Parts> byContext = new ConcurrentHashMap<>();

  DispatcherParts(ApplicationContext own) {
    this.own = own;
  }

  void prepare() {
    partsOf(own);
  }

  List<HandlerAdapter> adapters(ServerWebExchange web) {
    return partsOf(web.getApplicationContext()).adapters();
  }

  /** Returns the first handler that takes a result, other than the one that asks. */
  @Nullable HandlerResultHandler handlerFor(
      HandlerResult result, ServerWebExchange web, @Nullable HandlerResultHandler asking) {
    for (HandlerResultHandler handler : partsOf(web.getApplicationContext()).resultHandlers()) {
      if (handler != asking && handler.supports(result)) {
        return handler;
      }
    }
    return null;
  }

  Mono<Void> delegate(
      HandlerResult result, ServerWebExchange web, @Nullable HandlerResultHandler asking) {
    HandlerResultHandler handler = handlerFor(result, web, asking);
    return handler != null
        ? handler.handleResult(web, result)
        : Mono.error(
            new IllegalStateException("No HandlerResultHandler for " + result.getReturnType()));
  }

  private Parts partsOf(@Nullable ApplicationContext context) {
    return byContext.computeIfAbsent(
        context != null ? context : own,
        key ->
            new Parts(
                SortedBeans.of(HandlerAdapter.class, key),
                SortedBeans.of(HandlerResultHandler.class, key)));
  }
}
