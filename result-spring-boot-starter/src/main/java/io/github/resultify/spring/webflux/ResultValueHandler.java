package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.ResultMethod;
import io.github.resultify.spring.internal.problem.MissingResultException;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.Twins;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.github.resultify.spring.internal.status.OkStatus;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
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
final class ResultValueHandler implements HandlerResultHandler, Ordered {

  /** What a method's declared type says. */
  private enum Content {
    RESULT,
    UNKNOWN,
    OTHER
  }

  private final ErrResponder responder;

  private final Twins twins = new Twins();

  private final ResultInventory inventory;

  ResultValueHandler(ErrResponder responder, ResultInventory inventory) {
    this.inventory = inventory;
    this.responder = responder;
  }

  /** Before every handler of the application, which is to see no Result. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public boolean supports(HandlerResult result) {
    Object value = result.getReturnValue();
    if (value instanceof ServerResponse) {
      return true;
    }
    Content content = contentOf(result.getReturnTypeSource());
    return content == Content.RESULT
        || (content == Content.UNKNOWN
            && value != null
            && (value instanceof Result<?, ?> || Wrapper.of(value.getClass()) != null));
  }

  private Content contentOf(MethodParameter type) {
    ResultMethod method =
        inventory.find(requireNonNull(type.getMethod()), type.getContainingClass());
    return method == null ? Content.OTHER : method.isDeclared() ? Content.RESULT : Content.UNKNOWN;
  }

  @Override
  public Mono<Void> handleResult(ServerWebExchange web, HandlerResult result) {
    DispatchExceptionHandler others = result.getExceptionHandler();
    if (others != null) {
      result.setExceptionHandler(
          (exchange, failure) ->
              ErrResponder.isDenial(failure, web)
                  ? Mono.error(failure)
                  : others.handleError(exchange, failure));
    }
    Object value = result.getReturnValue();
    if (value instanceof ServerResponse response) {
      return pass(
          new ResultResponse(response, responder), result.getReturnTypeSource(), result, web);
    }
    return Mono.defer(
        () -> await(value, UnaryOperator.identity(), UnaryOperator.identity(), result, web));
  }

  /**
   * Takes the wrappers off a value, waiting where it must.
   *
   * @param now puts a content back into those wrappers that need no waiting
   * @param all puts it back into all of them
   */
  private Mono<Void> await(
      @Nullable Object value,
      UnaryOperator<@Nullable Object> now,
      UnaryOperator<@Nullable Object> all,
      HandlerResult result,
      ServerWebExchange web) {
    if (value instanceof Result<?, ?>) {
      return handle(requireNonNull(HeldResult.in(now.apply(value))), result, web);
    }
    if (value != null
        && Wrapper.of(value.getClass()) instanceof Wrapper.Replaceable wrapper
        && wrapper.timing() == Wrapper.Timing.NOW
        && wrapper.peek(value) != null) {
      UnaryOperator<@Nullable Object> back =
          content -> wrapper.map(value, old -> content, Wrapper.Recovery.NONE);
      return await(
          wrapper.peek(value),
          content -> now.apply(back.apply(content)),
          content -> all.apply(back.apply(content)),
          result,
          web);
    }
    ReactiveAdapter adapter =
        value != null
            ? ReactiveAdapterRegistry.getSharedInstance().getAdapter(value.getClass())
            : null;
    if (adapter != null && !adapter.isMultiValue() && !adapter.isNoValue()) {
      return Mono.from(adapter.<Object>toPublisher(value))
          .singleOptional()
          .flatMap(
              content ->
                  await(
                      content.orElse(null),
                      now,
                      inner -> all.apply(adapter.fromPublisher(Mono.justOrEmpty(inner))),
                      result,
                      web));
    }
    MethodParameter type = result.getReturnTypeSource();
    if (contentOf(type) == Content.RESULT) {
      if (value == null) {
        return web.isNotModified() || web.getResponse().isCommitted()
            ? Mono.empty()
            : Mono.error(new MissingResultException(requireNonNull(type.getMethod())));
      }
      if (!HeldResult.mayBeIn(value.getClass())) {
        return Mono.error(
            new IllegalStateException(
                "WebFlux cannot wait for the Result in a "
                    + value.getClass().getName()
                    + "; return a Mono"));
      }
    }
    RequestFailureFilter.answered(web);
    return pass(all.apply(value), type, result, web);
  }

  private Mono<Void> handle(HeldResult held, HandlerResult result, ServerWebExchange web) {
    RequestFailureFilter.answered(web);
    MethodParameter type = result.getReturnTypeSource();
    if (held.result() instanceof Err<?, ?> err) {
      for (Object wrapper : held.wrappers()) {
        if (wrapper instanceof HttpEntity<?> entity) {
          ErrResponse.of(web).addHeadersOfEntity(entity.getHeaders());
        }
      }
      return responder.send(
          err.error(),
          type,
          web,
          !(err.error() instanceof Exception && type.hasMethodAnnotation(ExceptionHandler.class)));
    }
    Object twin = held.twin();
    if (twin == null) {
      return sendEmptyOk(type, web.getResponse());
    }
    HeldResult nested = HeldResult.in(twin);
    return nested != null
        ? handle(nested, result, web)
        : pass(
            twin instanceof ServerResponse response
                ? new ResultResponse(response, responder)
                : twin,
            twins.of(type, held, twin),
            result,
            web);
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
    return responder.delegate(
        new HandlerResult(original.getHandler(), value, type, original.getBindingContext()),
        web,
        this);
  }
}
