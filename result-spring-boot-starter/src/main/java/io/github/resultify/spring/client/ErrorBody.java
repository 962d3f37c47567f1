package io.github.resultify.spring.client;

import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.ExchangeFunction;
import org.springframework.web.reactive.function.client.ExchangeStrategies;
import reactor.core.publisher.Mono;

/**
 * The body of one call's error, up to the limit. WebClient's own exception has it only up to the
 * codecs' limit, which may be far lower or far higher.
 */
final class ErrorBody {

  volatile byte[] bytes = {};

  volatile @Nullable ExchangeStrategies codecs;

  /** A filter. It leaves a call alone unless that has an ErrorBody in its context. */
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

  private ClientResponse watch(ClientResponse response) {
    codecs = response.strategies();
    bytes = new byte[0];
    return response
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
