package io.github.resultify.spring.client;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.SoftCache;
import io.github.resultify.spring.internal.json.ReactiveCodecs;
import java.lang.reflect.Type;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.reactive.function.client.ExchangeStrategies;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.service.invoker.AbstractReactorHttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpRequestValues;
import org.springframework.web.service.invoker.ReactorHttpExchangeAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Adapts WebClient calls that return a Result. It reads the whole entity, so that a 204 gives an Ok
 * and not an empty Mono.
 */
final class ReactiveResultAdapter extends AbstractReactorHttpExchangeAdapter {

  private record Reading(Type errorType, ExchangeStrategies codecs) {
    ProblemReader reader() {
      return new ProblemReader(
          ResolvableType.forType(errorType),
          ReactiveCodecs.of(codecs.messageWriters(), codecs.messageReaders()));
    }
  }

  private final ReactorHttpExchangeAdapter delegate;

  private final SoftCache<Reading, ProblemReader> readers = new SoftCache<>(Reading::reader);

  ReactiveResultAdapter(ReactorHttpExchangeAdapter delegate) {
    this.delegate = delegate;
    setReactiveAdapterRegistry(delegate.getReactiveAdapterRegistry());
    setBlockTimeout(delegate.getBlockTimeout());
  }

  @Override
  public boolean supportsRequestAttributes() {
    return delegate.supportsRequestAttributes();
  }

  @Override
  public Mono<Void> exchangeForMono(HttpRequestValues request) {
    return delegate.exchangeForMono(request);
  }

  @Override
  public Mono<HttpHeaders> exchangeForHeadersMono(HttpRequestValues request) {
    return delegate.exchangeForHeadersMono(request);
  }

  @Override
  public Mono<ResponseEntity<Void>> exchangeForBodilessEntityMono(HttpRequestValues request) {
    return delegate.exchangeForBodilessEntityMono(request);
  }

  @Override
  public <T> Flux<T> exchangeForBodyFlux(
      HttpRequestValues request, ParameterizedTypeReference<T> type) {
    return delegate.exchangeForBodyFlux(request, type);
  }

  @Override
  public <T> Mono<ResponseEntity<Flux<T>>> exchangeForEntityFlux(
      HttpRequestValues request, ParameterizedTypeReference<T> type) {
    return delegate.exchangeForEntityFlux(request, type);
  }

  @Override
  public <T> Mono<T> exchangeForBodyMono(
      HttpRequestValues request, ParameterizedTypeReference<T> type) {
    return ResultCall.of(type) == null
        ? delegate.exchangeForBodyMono(request, type)
        : exchangeForEntityMono(request, type).map(entity -> requireNonNull(entity.getBody()));
  }

  @Override
  @SuppressWarnings("unchecked") // T is the Result.
  public <T> Mono<ResponseEntity<T>> exchangeForEntityMono(
      HttpRequestValues request, ParameterizedTypeReference<T> type) {
    ResultCall call = ResultCall.of(type);
    return call == null
        ? delegate.exchangeForEntityMono(request, type)
        : Mono.defer(() -> exchange(request, call, new ErrorBody()))
            .map(entity -> (ResponseEntity<T>) entity);
  }

  private Mono<ResponseEntity<?>> exchange(
      HttpRequestValues request, ResultCall call, ErrorBody error) {
    return success(request, call)
        .<ResponseEntity<?>>map(
            response -> {
              if (response.getStatusCode().isError()) {
                throw new WebClientResponseException(
                    response.getStatusCode().value(),
                    ResultCall.passedError(response.getStatusCode()),
                    response.getHeaders(),
                    null,
                    null);
              }
              return call.ok(response);
            })
        .onErrorResume(
            WebClientResponseException.class,
            failure -> {
              ExchangeStrategies codecs = error.codecsOf(failure);
              return codecs == null
                  ? Mono.error(failure)
                  : Mono.fromSupplier(
                      () ->
                          call.err(
                              error.responseOf(failure),
                              type -> readers.get(new Reading(type, codecs))));
            })
        .contextWrite(context -> context.put(ErrorBody.class, error));
  }

  private Mono<? extends ResponseEntity<?>> success(HttpRequestValues request, ResultCall call) {
    ParameterizedTypeReference<Object> body = call.body();
    if (body == null) {
      return delegate.exchangeForBodilessEntityMono(request);
    }
    ResolvableType type = ResolvableType.forType(body);
    return type.toClass() == Flux.class
        ? delegate.exchangeForEntityFlux(
            request, ParameterizedTypeReference.forType(type.getGeneric(0).getType()))
        : delegate.exchangeForEntityMono(request, body);
  }
}
