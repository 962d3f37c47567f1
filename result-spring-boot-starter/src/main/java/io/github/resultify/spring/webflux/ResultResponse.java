package io.github.resultify.spring.webflux;

import io.github.resultify.Result.Err;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.TwinReturnType;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseCookie;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.util.MultiValueMap;
import org.springframework.web.reactive.function.server.EntityResponse;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.result.view.ViewResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The response of a functional route, whose body may be a Result. */
record ResultResponse(ServerResponse original, ErrResponder responder) implements ServerResponse {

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
    // Spring would first compare the validators, and might answer an Err with 304.
    HeldResult held =
        original instanceof EntityResponse<?> entity ? HeldResult.in(entity.entity()) : null;
    if (held != null && held.result() instanceof Err<?, ?> err) {
      ErrResponse.of(web).addHeadersOfEntity(headers());
      web.getResponse().getCookies().addAll(cookies());
      return responder.send(err.error(), TwinReturnType.NO_METHOD, web, true);
    }
    List<HttpMessageWriter<?>> writers = new ArrayList<>(context.messageWriters());
    writers.add(0, new ResultWriter(this, web, context.messageWriters()));
    return original.writeTo(
        web,
        new ServerResponse.Context() {
          @Override
          public List<HttpMessageWriter<?>> messageWriters() {
            return writers;
          }

          @Override
          public List<ViewResolver> viewResolvers() {
            return context.viewResolvers();
          }
        });
  }
}
