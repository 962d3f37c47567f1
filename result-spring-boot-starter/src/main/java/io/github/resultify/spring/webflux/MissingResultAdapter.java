package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.problem.MissingResultException;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.status.OkStatus;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Fails a request whose handler promised a Result and gave null. If the handler has a
 * {@code @ResponseStatus} or takes the response, Spring shows null to no result handler, so this
 * watches the call.
 *
 * <p>Null in place of a Result goes unnoticed if the handler's {@code @ResponseStatus} equals that
 * of a void exception handler.
 */
final class MissingResultAdapter implements HandlerAdapter, PriorityOrdered {

  private final ErrResponder responder;
  private final ResultInventory inventory;
  private final Map<ResultMethod, Boolean> watched = new ConcurrentHashMap<>();

  MissingResultAdapter(ErrResponder responder, ResultInventory inventory) {
    this.responder = responder;
    this.inventory = inventory;
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public boolean supports(Object handler) {
    ResultMethod method =
        handler instanceof HandlerMethod own
            ? inventory.findDeclared(own.getMethod(), own.getBeanType())
            : null;
    return method != null
        && !inventory.types().isNullSuccess(method.method(), method.owner())
        && watched.computeIfAbsent(
            method,
            key ->
                OkStatus.declaredBy(key.method(), key.owner()) != null
                    || takesResponse(key.method()));
  }

  @Override
  public Mono<HandlerResult> handle(ServerWebExchange web, Object handler) {
    HandlerMethod method = (HandlerMethod) handler;
    return responder.dispatcher().adapters(web).stream()
        .filter(adapter -> !(adapter instanceof MissingResultAdapter) && adapter.supports(handler))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("No HandlerAdapter: " + handler))
        .handle(web, handler)
        .switchIfEmpty(
            Mono.defer(
                () ->
                    gaveNull(method, web)
                        ? Mono.error(new MissingResultException(method.getMethod()))
                        : Mono.empty()));
  }

  /**
   * The call also ends without a result if the handler threw, and a void exception handler has
   * answered.
   */
  private boolean gaveNull(HandlerMethod handler, ServerWebExchange web) {
    HttpStatusCode status =
        Objects.requireNonNullElse(web.getResponse().getStatusCode(), HttpStatus.OK);
    return status.is2xxSuccessful()
        && !web.getResponse().isCommitted()
        && !web.isNotModified()
        && responder
            .outcomes()
            .handlers()
            .allFor(handler.getBeanType())
            .noneMatch(method -> canEndWith(status, method));
  }

  private static boolean canEndWith(HttpStatusCode status, Method exceptionHandler) {
    Class<?> owner = exceptionHandler.getDeclaringClass();
    Class<?> returned = Shape.returnedBy(exceptionHandler, owner).content().toClass();
    ResponseStatus declared = OkStatus.declaredBy(exceptionHandler, owner);
    return (returned == void.class || NoValue.is(returned))
        && (declared != null
            ? declared.code().isSameCodeAs(status)
            : takesResponse(exceptionHandler));
  }

  private static boolean takesResponse(Method method) {
    return Stream.of(method.getParameterTypes())
        .anyMatch(
            type ->
                ServerWebExchange.class.isAssignableFrom(type)
                    || ServerHttpResponse.class.isAssignableFrom(type));
  }
}
