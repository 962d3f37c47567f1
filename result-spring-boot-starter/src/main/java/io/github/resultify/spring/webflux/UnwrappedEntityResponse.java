package io.github.resultify.spring.webflux;

import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseCookie;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.MultiValueMap;
import org.springframework.web.reactive.function.BodyInserter;
import org.springframework.web.reactive.function.server.EntityResponse;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * What an application's own result handler gets: the response, with the Ok's value as its entity.
 */
record UnwrappedEntityResponse(
    ResultResponse response, ServerWebExchange web, @Override Object entity)
    implements EntityResponse<Object> {

  @Override
  public BodyInserter<Object, ? super ServerHttpResponse> inserter() {
    return (output, context) ->
        ((EntityResponse<?>) response.original())
            .inserter()
            .insert(output, response.watching(context, web));
  }

  @Override
  public HttpStatusCode statusCode() {
    return response.statusCode();
  }

  /** Abstract in Spring 6. */
  public int rawStatusCode() {
    return response.rawStatusCode();
  }

  @Override
  public HttpHeaders headers() {
    return response.headers();
  }

  @Override
  public MultiValueMap<String, ResponseCookie> cookies() {
    return response.cookies();
  }

  @Override
  public Mono<Void> writeTo(ServerWebExchange web, ServerResponse.Context context) {
    return response.writeTo(web, context);
  }
}
