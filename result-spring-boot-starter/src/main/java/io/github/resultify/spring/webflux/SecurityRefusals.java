package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.problem.StatusOnlyError;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Pattern;
import org.reactivestreams.Publisher;
import org.springframework.core.Ordered;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Adds a problem body to Spring Security's 401 and 403, and to its firewall's 400, under {@code
 * result.web.scope=all}. On WebFlux those responses have no body or a line of text, and never reach
 * the error handler. This filter runs directly before Security's, so that it does not mistake
 * another filter's response for Security's.
 */
record SecurityRefusals(ErrResponder responder) implements WebFilter, Ordered {

  private static final Set<Integer> REFUSALS = Set.of(400, 401, 403);

  private static final String DISPATCHED = SecurityRefusals.class.getName();

  private static final int SECURITY_ORDER = -100;

  /** What Security's own handlers write. */
  private static final Pattern STOCK_TEXT =
      Pattern.compile("(?i)Access Denied|(An expected|Invalid) CSRF token.*");

  /**
   * Notes that Security has let the request pass. A later 401 or 403 is not Security's, and stays
   * as it is.
   */
  record PassMarker() implements WebFilter, Ordered {
    @Override
    public int getOrder() {
      return SECURITY_ORDER + 1;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange web, WebFilterChain chain) {
      web.getAttributes().put(DISPATCHED, true);
      return chain.filter(web).doOnError(failure -> web.getAttributes().remove(DISPATCHED));
    }
  }

  @Override
  public int getOrder() {
    return SECURITY_ORDER - 1;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange web, WebFilterChain chain) {
    ServerHttpResponse watched =
        new ServerHttpResponseDecorator(web.getResponse()) {
          @Override
          public Mono<Void> setComplete() {
            return isRefused(web) ? answer(web) : super.setComplete();
          }

          @Override
          public Mono<Void> writeWith(Publisher<? extends DataBuffer> body) {
            if (!isRefused(web)
                || !MediaType.TEXT_PLAIN.equalsTypeAndSubtype(getHeaders().getContentType())) {
              return super.writeWith(body);
            }
            return DataBufferUtils.join(body)
                .flatMap(
                    text -> {
                      if (!STOCK_TEXT.matcher(text.toString(StandardCharsets.UTF_8)).matches()) {
                        return super.writeWith(Mono.just(text));
                      }
                      DataBufferUtils.release(text);
                      return answer(web);
                    });
          }
        };
    return chain
        .filter(web.mutate().response(watched).build())
        .then(Mono.defer(() -> isRefused(web) ? answer(web) : Mono.empty()));
  }

  private boolean isRefused(ServerWebExchange web) {
    HttpStatusCode status = web.getResponse().getStatusCode();
    return status != null
        && REFUSALS.contains(status.value())
        && !web.getResponse().isCommitted()
        && web.getAttribute(DISPATCHED) == null
        && !responder.exchangeOf(web).prefersHtml();
  }

  private Mono<Void> answer(ServerWebExchange web) {
    ReactiveExchange exchange = responder.exchangeOf(web);
    StatusOnlyError refusal =
        StatusOnlyError.of(requireNonNull(web.getResponse().getStatusCode()).value(), null);
    return responder.replaceBody(responder.outcomes().of(refusal, exchange, false), exchange);
  }

  /** WebFlux prints a filter in the checkpoints of every stack trace. */
  @Override
  public String toString() {
    return getClass().getName();
  }
}
