package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.problem.AuthoredProblems;
import io.github.resultify.spring.internal.problem.ErrHeaders;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import io.github.resultify.spring.internal.web.ErrOriginAttribute;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import io.github.resultify.spring.internal.web.Outcome;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Carries out what {@link ErrOutcomes} decides: one log entry, one write. */
final class ErrResponder implements SmartInitializingSingleton {

  private static final String PAST_HANDLERS = ErrResponder.class.getName() + ".pastHandlers";

  private final ErrOutcomes outcomes;
  private final ResultTypes types;
  private final DispatcherParts dispatcher;
  private final Supplier<BodyWriters> writers;
  private final Supplier<List<ProblemListener<ServerWebExchange>>> listeners;

  ErrResponder(ErrOutcomes outcomes, ApplicationContext context) {
    this.outcomes = outcomes;
    this.types = ResultInventory.of(context).types();
    this.dispatcher = new DispatcherParts(context);
    this.writers = SingletonSupplier.of(() -> BodyWriters.in(context));
    this.listeners =
        SingletonSupplier.of(() -> ProblemListener.allIn(context, ServerWebExchange.class));
  }

  /** Looks up beans at start-up, because that takes locks and must not happen on an event loop. */
  @Override
  public void afterSingletonsInstantiated() {
    List.of(writers, listeners).forEach(beans -> requireNonNull(beans.get()));
    dispatcher.prepare();
    outcomes.prepare();
  }

  ErrOutcomes outcomes() {
    return outcomes;
  }

  ResultTypes types() {
    return types;
  }

  DispatcherParts dispatcher() {
    return dispatcher;
  }

  /**
   * Returns whether an exception must pass all exception handlers: it takes an Err to Spring
   * Security or to the error page, or it is a handler's answer.
   */
  static boolean skipsHandlers(Throwable failure, ServerWebExchange web) {
    return failure instanceof ErrorPageRequest || web.getAttribute(PAST_HANDLERS) == failure;
  }

  /** Describes a request for a failure that was thrown. */
  ReactiveExchange exchangeOf(ServerWebExchange web) {
    HandlerMethod handler = ReactiveExchange.handlerOf(web);
    return new ReactiveExchange(
        web,
        handler != null ? handler.getReturnType() : SubstituteReturnType.NO_METHOD,
        writers.get());
  }

  /**
   * Answers a returned Err.
   *
   * @param tryExceptionHandlers false if the application's exception handlers have had their turn
   */
  Mono<Void> send(
      Result.Err<?, ?> err,
      MethodParameter returnType,
      ServerWebExchange web,
      boolean tryExceptionHandlers) {
    ErrOriginAttribute.note(err, web.getAttributes()::put);
    ReactiveExchange exchange = new ReactiveExchange(web, returnType, writers.get());
    HttpStatusCode status = web.getResponse().getStatusCode();
    return finish(
        outcomes.ofReturned(
            err.error(), status != null ? status.value() : 200, exchange, tryExceptionHandlers),
        exchange);
  }

  Mono<Void> sendThrown(ErrException thrown, ServerWebExchange web) {
    ErrOriginAttribute.note(thrown, web.getAttributes()::put);
    ReactiveExchange exchange = exchangeOf(web);
    return finish(outcomes.ofThrown(thrown, exchange), exchange);
  }

  Mono<Void> finish(Outcome outcome, ReactiveExchange exchange) {
    ErrResponse.discardOk(exchange.web());
    return carryOut(outcome, exchange);
  }

  /**
   * For a failure that has nothing to do with a Result, and so keeps the headers that Spring keeps.
   */
  Mono<Void> replaceBody(Outcome outcome, ReactiveExchange exchange) {
    ErrResponse.of(exchange.web()).discard(ErrHeaders.OF_CONTENT);
    return carryOut(outcome, exchange);
  }

  private Mono<Void> carryOut(Outcome outcome, ReactiveExchange exchange) {
    ServerWebExchange web = exchange.web();
    if (outcome instanceof Outcome.Send send) {
      report(send.problem(), exchange);
      return ErrResponse.of(web).write(send);
    }
    web.getAttributes().remove(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    if (outcome instanceof Outcome.Entity entity) {
      return sendEntity(entity.entity(), exchange);
    }
    // As after a throw, the status that was meant for the Ok is gone.
    web.getResponse().setStatusCode(HttpStatus.OK);
    if (outcome instanceof Outcome.Page page) {
      reportBesideBoot(page.problem(), exchange);
      ErrResponse.of(web).addHeadersOf(page.problem());
      return Mono.error(ErrorPageRequest.of(page.problem(), exchange));
    }
    if (outcome instanceof Outcome.CallExceptionHandler call) {
      return callHandler(call, exchange);
    }
    RuntimeException denial = ((Outcome.RethrowDenial) outcome).denial();
    web.getAttributes().put(PAST_HANDLERS, denial);
    return Mono.error(denial);
  }

  /**
   * A handler declines by throwing, or by signalling the exception again. Any other error signal is
   * its answer, which no further exception handler sees.
   */
  private Mono<Void> callHandler(Outcome.CallExceptionHandler call, ReactiveExchange exchange) {
    ServerWebExchange web = exchange.web();
    return ThrownErrAdvice.invoke(call.handler(), exchange, dispatcher)
        .flatMap(
            result ->
                dispatcher
                    .delegate(result, web, null)
                    .doOnError(
                        signalled -> {
                          if (ErrOutcomes.errBehind(signalled) == null
                              && Throwables.chain(call.exception())
                                  .noneMatch(link -> link == signalled)) {
                            web.getAttributes().put(PAST_HANDLERS, signalled);
                          }
                        }))
        .onErrorResume(
            declined -> !web.getResponse().isCommitted() && !skipsHandlers(declined, web),
            declined -> {
              ProblemLog.debug("An exception handler has declined", declined);
              return finish(call.ifDeclined().get(), exchange);
            });
  }

  /**
   * Lets Spring write an error that is a ResponseEntity. Spring writes nothing if the client
   * accepts no suitable type, so the second try forces JSON.
   */
  private Mono<Void> sendEntity(ResponseEntity<?> entity, ReactiveExchange exchange) {
    report(AuthoredProblems.of(entity), exchange);
    ServerWebExchange web = exchange.web();
    HandlerResult result =
        new HandlerResult(this, entity, SubstituteReturnType.ofErrorEntity(exchange.returnType()));
    HandlerResultHandler spring = writers.get().entities();
    return spring
        .handleResult(web, result)
        .then(
            Mono.defer(
                () -> {
                  if (web.getResponse().isCommitted()) {
                    return Mono.empty();
                  }
                  web.getResponse().getHeaders().setContentType(MediaType.APPLICATION_JSON);
                  return spring.handleResult(web, result);
                }));
  }

  private void report(Problem problem, ReactiveExchange exchange) {
    outcomes
        .problems()
        .log(
            problem,
            exchange.method(),
            exchange.instance(),
            ErrOriginAttribute.in(exchange.attributes()::get));
    tellListeners(problem, exchange);
  }

  /** For a problem that goes on to Boot's error handler, which logs a 500 itself. */
  void reportBesideBoot(Problem problem, ReactiveExchange exchange) {
    if (problem.status() == 500) {
      tellListeners(problem, exchange);
    } else {
      report(problem, exchange);
    }
  }

  private void tellListeners(Problem problem, ReactiveExchange exchange) {
    for (ProblemListener<ServerWebExchange> listener : listeners.get()) {
      listener.onProblem(problem, exchange.web());
    }
  }
}
