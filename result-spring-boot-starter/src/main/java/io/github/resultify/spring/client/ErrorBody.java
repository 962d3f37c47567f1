package io.github.resultify.spring.client;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.ExchangeStrategies;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Mono;

/**
 * The error response of one call, with its body up to the limit. WebClient's own exception has the
 * body only up to the codecs' limit, and an adapter's decorator may swallow the exception.
 */
final class ErrorBody {

  private volatile byte[] bytes = {};

  private volatile @Nullable ClientResponse response;

  /**
   * An exchange filter that records the error response, if the Reactor context has an ErrorBody.
   */
  static Mono<ClientResponse> keep(ClientRequest request, ExchangeFunction next) {
    return Mono.deferContextual(
        context ->
            next.exchange(request)
                .map(
                    response ->
                        context.hasKey(ErrorBody.class) && response.statusCode().isError()
                            ? context.get(ErrorBody.class).watch(response)
                            : response));
  }

  /**
   * Returns the codecs of the response behind an exception; null if this call got no such response.
   */
  @Nullable ExchangeStrategies codecsOf(WebClientResponseException failure) {
    ClientResponse seen = response;
    return seen != null && seen.statusCode().isSameCodeAs(failure.getStatusCode())
        ? seen.strategies()
        : null;
  }

  /** Returns the response behind an exception that {@link #codecsOf} knows. */
  FailedResponse responseOf(WebClientResponseException failure) {
    // Prefer the exception's own body: if a filter created the exception, that body is already
    // decompressed.
    byte[] own = failure.getResponseBodyAsByteArray();
    return own.length > 0 && own.length <= FailedResponse.MAX_BYTES
        ? new FailedResponse(failure.getStatusCode(), failure.getHeaders(), own, failure)
        : new FailedResponse(
            failure.getStatusCode(),
            requireNonNull(response).headers().asHttpHeaders(),
            bytes,
            failure);
  }

  private ClientResponse watch(ClientResponse error) {
    response = error;
    bytes = new byte[0];
    return error
        .mutate()
        .body(
            body ->
                DataBufferUtils.join(body, FailedResponse.MAX_BYTES)
                    .map(this::copy)
                    .onErrorComplete(DataBufferLimitException.class)
                    .flux())
        .build();
  }

  private DataBuffer copy(DataBuffer whole) {
    byte[] copy = new byte[whole.readableByteCount()];
    whole.read(copy);
    DataBufferUtils.release(whole);
    bytes = copy;
    return DefaultDataBufferFactory.sharedInstance.wrap(copy);
  }
}
