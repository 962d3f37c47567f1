package io.github.resultify.spring.webflux;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.DispatchExceptionHandler;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Takes an {@link ErrException} before the application's advice can catch it with every other
 * exception.
 */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
final class ThrownErrAdvice implements ApplicationExceptionHandlers.BuiltInAdvice {

  /** What the advice hands to the {@link ResultValueHandler}. */
  record Caught(Throwable exception) {

    Mono<Void> answer(ServerWebExchange web, ErrResponder responder) {
      ErrException thrown = ErrOutcomes.errBehind(exception);
      if (thrown != null) {
        return web.getResponse().isCommitted()
            ? Mono.error(exception)
            : responder.sendThrown(thrown, web);
      }
      // Spring matched an ErrException among the causes, but the exception around it has its own
      // status or is Spring Security's. Continue with the handler that Spring would have chosen.
      ReactiveExchange exchange = responder.exchangeOf(web);
      ApplicationExceptionHandlers.Match next =
          responder
              .outcomes()
              .handlers()
              .findAny(exchange.handler(), exception, exchange::accepted);
      if (next == null) {
        return Mono.error(exception);
      }
      return invoke(
              new ApplicationExceptionHandlers.Match(next.method(), next.produces(), exception),
              exchange,
              responder.dispatcher())
          .onErrorMap(declined -> exception)
          .flatMap(result -> responder.dispatcher().delegate(result, web, null));
    }
  }

  @ExceptionHandler(ErrException.class)
  Caught take(Throwable exception) {
    return new Caught(exception);
  }

  /** Calls one of the application's exception handlers as Spring would. */
  static Mono<HandlerResult> invoke(
      ApplicationExceptionHandlers.Match match,
      ReactiveExchange exchange,
      DispatcherParts dispatcher) {
    ServerWebExchange web = exchange.web();
    Object[] provided =
        Stream.concat(Throwables.chain(match.exception()), Stream.ofNullable(exchange.handler()))
            .toArray();
    return argumentResolvers(web, dispatcher)
        .flatMap(
            resolvers -> {
              if (!match.produces().isEmpty()) {
                web.getAttributes()
                    .put(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, match.produces());
              }
              InvocableHandlerMethod method = new InvocableHandlerMethod(match.method());
              method.setArgumentResolvers(resolvers);
              return method.invoke(web, new BindingContext(), provided);
            });
  }

  /**
   * Returns the argument resolvers that Spring gives to exception handlers, including the
   * application's own. The handler adapter has no getter for them: they are exposed only on the
   * handler method in a HandlerResult. So this hands the adapter an ErrException that no request
   * has caused. Only this advice takes it, and its result is never written.
   */
  private static Mono<List<HandlerMethodArgumentResolver>> argumentResolvers(
      ServerWebExchange web, DispatcherParts dispatcher) {
    return Flux.fromIterable(dispatcher.adapters(web))
        .ofType(DispatchExceptionHandler.class)
        .next()
        .flatMap(
            adapter ->
                adapter.handleError(
                    web,
                    Result.from(Result.err("lookup of argument resolvers")::orThrow).unwrapErr()))
        .map(HandlerResult::getHandler)
        .ofType(InvocableHandlerMethod.class)
        .map(InvocableHandlerMethod::getResolvers)
        .defaultIfEmpty(List.of());
  }
}
