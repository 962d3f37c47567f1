package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.problem.MissingResultException;
import io.github.resultify.spring.internal.problem.TraceIds;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.OkReturnTypes;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.status.OkStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.MethodParameter;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.reactive.DispatchExceptionHandler;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Hands the value of an Ok to the other result handlers, and an Err to the {@link ErrResponder}.
 */
final class ResultValueHandler implements HandlerResultHandler, PriorityOrdered {

  private final ErrResponder responder;
  private final ResultInventory inventory;
  private final ResultTypes types;
  private final OkReturnTypes okTypes;
  private final AsyncOkReturnTypes asyncOkTypes;

  ResultValueHandler(ErrResponder responder, ResultInventory inventory) {
    this.responder = responder;
    this.inventory = inventory;
    this.types = inventory.types();
    this.okTypes = new OkReturnTypes(types);
    this.asyncOkTypes = new AsyncOkReturnTypes(types);
  }

  /** Runs before the application's result handlers, so that they never see a Result. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public boolean supports(HandlerResult result) {
    Object value = result.getReturnValue();
    if (types.isResult(value) || value instanceof ThrownErrAdvice.Caught) {
      return true;
    }
    if (value instanceof ServerResponse response) {
      return ResultResponse.isNeededFor(response, types);
    }
    ResultMethod method = methodOf(result);
    if ((method != null && method.isDeclared()) || mayGiveTracedProblem(result)) {
      return true;
    }
    // Actuator declares every operation as a Publisher, and returns a Mono.
    return (method != null || result.getReturnType().toClass() == Publisher.class)
        && (types.heldIn(value) != null || AsyncResultSignal.canComeFrom(value));
  }

  private boolean mayGiveTracedProblem(HandlerResult result) {
    return responder.outcomes().isTracing()
        && result.getReturnValue() != null
        && Shape.of(result.getReturnType())
            .content()
            .toClass()
            .isAssignableFrom(ProblemDetail.class);
  }

  private @Nullable ResultMethod methodOf(HandlerResult result) {
    MethodParameter type = result.getReturnTypeSource();
    return inventory.find(requireNonNull(type.getMethod()), type.getContainingClass());
  }

  @Override
  public Mono<Void> handleResult(ServerWebExchange web, HandlerResult result) {
    Object value = result.getReturnValue();
    if (value instanceof ThrownErrAdvice.Caught caught) {
      return Mono.defer(() -> caught.answer(web, responder));
    }
    DispatchExceptionHandler others = result.getExceptionHandler();
    if (others != null) {
      result.setExceptionHandler(
          (exchange, failure) ->
              ErrResponder.skipsHandlers(failure, web)
                  ? Mono.error(failure)
                  : others.handleError(exchange, failure));
    }
    Object returned = mayGiveTracedProblem(result) ? TraceIds.unshared(value) : value;
    return handle(types.fromHandler(result.getReturnTypeSource(), returned), result, web);
  }

  private Mono<Void> handle(@Nullable Object value, HandlerResult result, ServerWebExchange web) {
    HeldResult held = types.heldIn(value);
    if (held != null) {
      return handleHeld(held, result, web);
    }
    if (AsyncResultSignal.canComeFrom(value)) {
      return handleLate(value, result, web);
    }
    if (value instanceof ServerResponse) {
      return pass(value, result.getReturnTypeSource(), result, web);
    }
    return Mono.defer(
        () -> {
          requireResult(value, methodOf(result), web);
          return value == null
              ? Mono.empty()
              : pass(value, result.getReturnTypeSource(), result, web);
        });
  }

  /**
   * Lets Spring negotiate the media type and check ETag and Last-Modified before it subscribes, as
   * it does for a plain Mono.
   */
  private Mono<Void> handleLate(
      @Nullable Object value, HandlerResult result, ServerWebExchange web) {
    ResultMethod method = methodOf(result);
    boolean declared = method != null && method.isDeclared();
    MethodParameter type =
        declared
            ? asyncOkTypes.of(requireNonNull(method), result.getReturnTypeSource())
            : result.getReturnTypeSource();
    if (type == null || types.errIn(value) != null) {
      return AsyncResultSignal.await(value)
          .flatMap(content -> handle(content.orElse(null), result, web));
    }
    return passWatched(
        AsyncResultSignal.watch(types, value, declared, other -> requireResult(other, method, web)),
        type,
        result,
        web);
  }

  /** Passes a value on, and takes over again if it signals a {@link AsyncResultSignal}. */
  private Mono<Void> passWatched(
      @Nullable Object watched, MethodParameter type, HandlerResult result, ServerWebExchange web) {
    HttpHeaders headers = web.getResponse().getHeaders();
    MediaType preset = headers.getContentType();
    return pass(watched, type, result, web)
        .onErrorResume(
            AsyncResultSignal.class,
            late -> {
              if (!web.getResponse().isCommitted()) {
                entitiesIn(late.outer())
                    .forEach(entity -> ErrResponse.of(web).forget(entity.getHeaders()));
                headers.setContentType(preset);
              }
              return handleHeld(late.held(), result, web);
            });
  }

  /** Throws if a handler has declared a Result, and gives something else that cannot be sent. */
  private void requireResult(
      @Nullable Object content, @Nullable ResultMethod method, ServerWebExchange web) {
    if (method == null || !method.isDeclared()) {
      return;
    }
    if (content == null && !web.isNotModified() && !web.getResponse().isCommitted()) {
      throw new MissingResultException(method.method());
    }
    if (content != null && !types.mayBeIn(content.getClass())) {
      throw new IllegalStateException(
          "WebFlux cannot wait for the Result in a "
              + content.getClass().getName()
              + "; return a Mono");
    }
  }

  private Mono<Void> handleHeld(HeldResult held, HandlerResult result, ServerWebExchange web) {
    MethodParameter type = result.getReturnTypeSource();
    Result.Err<?, ?> err = held.err();
    if (err != null) {
      for (HttpEntity<?> entity : entitiesIn(held.wrappers())) {
        ErrResponse.of(web).addHeadersOfEntity(entity.getHeaders());
        if (entity instanceof ResponseEntity<?> response && response.getStatusCode().isError()) {
          web.getResponse().setStatusCode(response.getStatusCode());
        }
      }
      return responder.send(err, type, web, !type.hasMethodAnnotation(ExceptionHandler.class));
    }
    Object plainValue = held.plainValue();
    if (plainValue == null) {
      return sendEmptyOk(type, web.getResponse());
    }

    MethodParameter okType = okTypes.of(type, held, plainValue);
    return AsyncResultSignal.canComeFrom(plainValue)
        ? passWatched(
            AsyncResultSignal.watch(types, plainValue, false, other -> {}), okType, result, web)
        : pass(plainValue, okType, result, web);
  }

  private static List<HttpEntity<?>> entitiesIn(List<Object> wrappers) {
    return wrappers.isEmpty()
        ? List.of()
        : wrappers.stream()
            .filter(HttpEntity.class::isInstance)
            .<HttpEntity<?>>map(entity -> (HttpEntity<?>) entity)
            .toList();
  }

  private static Mono<Void> sendEmptyOk(MethodParameter type, ServerHttpResponse response) {
    HttpStatusCode status = response.getStatusCode();
    if ((status == null || status.value() == 200)
        && OkStatus.declaredBy(requireNonNull(type.getMethod()), type.getContainingClass())
            == null) {
      response.setStatusCode(HttpStatus.NO_CONTENT);
    }
    return Mono.empty();
  }

  private Mono<Void> pass(
      @Nullable Object value, MethodParameter type, HandlerResult original, ServerWebExchange web) {
    HandlerResult result =
        new HandlerResult(original.getHandler(), value, type, original.getBindingContext());
    return value instanceof ServerResponse response
        ? ResultResponse.write(response, result, web, responder, this)
        : responder.dispatcher().delegate(result, web, this);
  }
}
