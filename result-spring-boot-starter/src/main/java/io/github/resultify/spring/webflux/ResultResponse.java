package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseCookie;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.MultiValueMap;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.function.BodyInserter;
import org.springframework.web.reactive.function.server.EntityResponse;
import org.springframework.web.reactive.function.server.RenderingResponse;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.function.server.support.ServerResponseResultHandler;
import org.springframework.web.reactive.result.view.ViewResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The response of a functional route, whose body may be a Result. */
record ResultResponse(ServerResponse original, ErrResponder responder) implements ServerResponse {

  /**
   * Returns whether the body may be a Result. If a response was built with a BodyInserter, that is
   * known only when it is written.
   */
  static boolean isNeededFor(ServerResponse response, ResultTypes types) {
    return response instanceof EntityResponse<?> entity
        ? types.heldIn(entity.entity()) != null || AsyncResultSignal.canComeFrom(entity.entity())
        : !(response instanceof RenderingResponse || response instanceof ResultResponse);
  }

  /** Gives a response to the result handler that Spring would choose for it. */
  static Mono<Void> write(
      ServerResponse response,
      HandlerResult result,
      ServerWebExchange web,
      ErrResponder responder,
      HandlerResultHandler asking) {
    HandlerResultHandler next = responder.dispatcher().handlerFor(result, web, asking);
    if (next == null || !isNeededFor(response, responder.types())) {
      return responder.dispatcher().delegate(result, web, asking);
    }
    if (next.getClass() != ServerResponseResultHandler.class
        && response instanceof EntityResponse<?> entity) {
      return writeWithOwn(next, entity, result, web, responder);
    }
    HandlerResult watched = withValue(new ResultResponse(response, responder), result);
    return next.handleResult(web, next.supports(watched) ? watched : result);
  }

  /**
   * The application's own handler may read the body itself, so it gets a response without the
   * Result.
   */
  private static Mono<Void> writeWithOwn(
      HandlerResultHandler own,
      EntityResponse<?> response,
      HandlerResult result,
      ServerWebExchange web,
      ErrResponder responder) {
    return Mono.defer(
            () -> {
              Object body =
                  AsyncResultSignal.watch(responder.types(), response.entity(), true, other -> {});
              return own.handleResult(
                  web,
                  withValue(
                      new UnwrappedEntityResponse(
                          new ResultResponse(response, responder), web, requireNonNull(body)),
                      result));
            })
        .onErrorResume(
            AsyncResultSignal.class,
            late -> {
              ErrResponse.of(web).forget(response.headers());
              web.getResponse().setStatusCode(response.statusCode());
              Result.Err<?, ?> err = late.held().err();
              return err != null
                  ? new ResultResponse(response, responder).send(err, web)
                  : Mono.empty();
            });
  }

  private static HandlerResult withValue(Object value, HandlerResult result) {
    return new HandlerResult(
        result.getHandler(), value, result.getReturnTypeSource(), result.getBindingContext());
  }

  @Override
  public HttpStatusCode statusCode() {
    return original.statusCode();
  }

  /** Abstract in Spring 6. */
  public int rawStatusCode() {
    return statusCode().value();
  }

  @Override
  public HttpHeaders headers() {
    return original.headers();
  }

  @Override
  public MultiValueMap<String, ResponseCookie> cookies() {
    return original.cookies();
  }

  @Override
  public Mono<Void> writeTo(ServerWebExchange web, ServerResponse.Context context) {
    // Spring would first check ETag and Last-Modified, and might answer an Err with 304.
    Result.Err<?, ?> err =
        original instanceof EntityResponse<?> entity
            ? responder.types().errIn(entity.entity())
            : null;
    if (err != null) {
      return send(err, web);
    }
    return original.writeTo(
        web,
        new ServerResponse.Context() {
          @Override
          public List<HttpMessageWriter<?>> messageWriters() {
            return withResultWriter(context.messageWriters(), web);
          }

          @Override
          public List<ViewResolver> viewResolvers() {
            return context.viewResolvers();
          }
        });
  }

  BodyInserter.Context watching(BodyInserter.Context context, ServerWebExchange web) {
    return new BodyInserter.Context() {
      @Override
      public List<HttpMessageWriter<?>> messageWriters() {
        return withResultWriter(context.messageWriters(), web);
      }

      @Override
      public Optional<ServerHttpRequest> serverRequest() {
        return context.serverRequest();
      }

      @Override
      public Map<String, Object> hints() {
        return context.hints();
      }
    };
  }

  private List<HttpMessageWriter<?>> withResultWriter(
      List<HttpMessageWriter<?>> usual, ServerWebExchange web) {
    List<HttpMessageWriter<?>> writers = new ArrayList<>(usual);
    writers.add(0, new ResultWriter(this, web, usual));
    return writers;
  }

  private Mono<Void> send(Result.Err<?, ?> err, ServerWebExchange web) {
    ErrResponse.of(web).addHeadersOfEntity(headers());
    web.getResponse().getCookies().putAll(cookies());
    web.getResponse().setStatusCode(statusCode());
    return responder.send(err, SubstituteReturnType.NO_METHOD, web, true);
  }
}
