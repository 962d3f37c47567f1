package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.problem.ErrHeaders;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.web.Outcome;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The reactive response to an Err, which must not carry what was set for an Ok. */
record ErrResponse(ServerHttpRequest request, ServerHttpResponse response) {

  private static final String FILTER_ENCODES = ErrResponse.class.getName() + ".filterEncodes";

  static ErrResponse of(ServerWebExchange web) {
    return new ErrResponse(web.getRequest(), web.getResponse());
  }

  /** A filter that has set Content-Encoding before the handler runs encodes any body. */
  static void noteEncodingOfFilters(ServerWebExchange web) {
    if (web.getResponse().getHeaders().getFirst(HttpHeaders.CONTENT_ENCODING) != null) {
      web.getAttributes().put(FILTER_ENCODES, true);
    }
  }

  /** Undoes what the handler did for the body of its Ok. */
  static void discardOk(ServerWebExchange web) {
    of(web).discard(ErrHeaders.OF_BODY);
    if (!web.getAttributes().containsKey(FILTER_ENCODES)) {
      of(web).remove(HttpHeaders.CONTENT_ENCODING);
    }
  }

  /** Keeps those headers of a {@code ResponseEntity<Result>} that hold for an Err too. */
  void addHeadersOfEntity(HttpHeaders headers) {
    ErrHeaders.keptOf(headers).forEach(this::put);
  }

  /** Removes the entity's headers that are already on the response and apply only to an Ok. */
  void removeHeadersOfEntity(HttpHeaders headers) {
    headers.forEach(
        (name, values) -> {
          if (ErrHeaders.describesEntity(name)) {
            remove(name);
          }
        });
    ErrHeaders.keptOf(headers)
        .forEach(
            (name, values) -> {
              if (ErrHeaders.describesEntity(name)) {
                put(name, values);
              }
            });
  }

  /** Removes all headers of an entity that Spring has put on the response. */
  void forget(HttpHeaders headers) {
    headers.forEach((name, values) -> remove(name));
  }

  /** Undoes what the handler did to the response while it still expected to succeed. */
  void discard(List<String> headers) {
    if (response.isCommitted()) {
      throw ErrHeaders.tooLate(request.getPath().value());
    }
    headers.forEach(this::remove);
  }

  void addHeadersOf(Problem problem) {
    problem.forEachHeader(this::put);
  }

  Mono<Void> write(Outcome.Send answer) {
    response.setRawStatusCode(answer.problem().status());
    addHeadersOf(answer.problem());
    HttpHeaders headers = response.getHeaders();
    ErrHeaders.dispositionFor(request.getPath().value())
        .ifPresent(value -> headers.set(HttpHeaders.CONTENT_DISPOSITION, value));
    if (answer.contentType() != null) {
      headers.set(HttpHeaders.CONTENT_TYPE, answer.contentType());
    }
    headers.setContentLength(answer.body().length);
    return response.writeWith(
        Mono.fromSupplier(() -> response.bufferFactory().wrap(answer.body())));
  }

  private void put(String name, List<String> values) {
    if (!ErrHeaders.accumulates(name)) {
      remove(name);
    }
    values.forEach(
        value -> response.getHeaders().add(ErrHeaders.oneLine(name), ErrHeaders.oneLine(value)));
  }

  /** Spring 6 and 7 share no {@code remove}. */
  private void remove(String name) {
    if (response.getHeaders().getFirst(name) != null) {
      response.getHeaders().put(name, new ArrayList<>());
    }
  }
}
