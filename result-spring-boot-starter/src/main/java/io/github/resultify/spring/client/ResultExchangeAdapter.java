package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpRequestValues;

/**
 * Lets {@code @HttpExchange} methods return a Result. HTTP service groups get this by themselves;
 * for a factory of your own, use it in place of {@link RestClientAdapter}.
 *
 * <p>A problem whose code names a case of E comes back as that case. Any other 4xx or 5xx is an Err
 * too if E is {@link ProblemDetail}, or has an {@code @ErrorWrapper} case that holds one. Every
 * other failure throws, as it does for other methods.
 *
 * <pre>{@code
 * interface OrderClient {
 *   @GetExchange("/orders/{id}")
 *   Result<Order, OrderError> find(@PathVariable long id);
 * }
 *
 * @Bean
 * OrderClient orderClient(RestClient client) {
 *   return HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(client))
 *       .build()
 *       .createClient(OrderClient.class);
 * }
 * }</pre>
 */
public final class ResultExchangeAdapter implements HttpExchangeAdapter {

  private final HttpExchangeAdapter delegate;
  private final JsonCodec json;
  private final Map<Type, ProblemReader> readers = new ConcurrentHashMap<>();

  ResultExchangeAdapter(HttpExchangeAdapter delegate, JsonCodec json) {
    this.delegate = delegate;
    this.json = json;
  }

  /** Returns an adapter that sends requests, and reads errors, as the client is configured to. */
  public static HttpExchangeAdapter create(RestClient client) {
    RestClient bounded = client.mutate().requestInterceptors(ErrorBodyLimit::addTo).build();
    return new ResultExchangeAdapter(
        RestClientAdapter.create(bounded), ClientJson.of(client.mutate()));
  }

  @Override
  public boolean supportsRequestAttributes() {
    return delegate.supportsRequestAttributes();
  }

  @Override
  public void exchange(HttpRequestValues request) {
    ReceivedError.<@Nullable Void>apart(
        () -> {
          delegate.exchange(request);
          return null;
        });
  }

  @Override
  public HttpHeaders exchangeForHeaders(HttpRequestValues request) {
    return ReceivedError.apart(() -> delegate.exchangeForHeaders(request));
  }

  @Override
  public ResponseEntity<Void> exchangeForBodilessEntity(HttpRequestValues request) {
    return ReceivedError.apart(() -> delegate.exchangeForBodilessEntity(request));
  }

  @Override
  @SuppressWarnings("unchecked") // T is the Result.
  public <T> @Nullable T exchangeForBody(
      HttpRequestValues request, ParameterizedTypeReference<T> bodyType) {
    ResultCall result = ResultCall.of(bodyType);
    return result == null
        ? ReceivedError.<@Nullable T>apart(() -> delegate.exchangeForBody(request, bodyType))
        : (T) exchangeForResult(request, result).getBody();
  }

  @Override
  @SuppressWarnings("unchecked") // T is the Result.
  public <T> ResponseEntity<T> exchangeForEntity(
      HttpRequestValues request, ParameterizedTypeReference<T> bodyType) {
    ResultCall result = ResultCall.of(bodyType);
    return result == null
        ? ReceivedError.apart(() -> delegate.exchangeForEntity(request, bodyType))
        : (ResponseEntity<T>) exchangeForResult(request, result);
  }

  private ResponseEntity<?> exchangeForResult(HttpRequestValues request, ResultCall call) {
    ParameterizedTypeReference<Object> body = call.body();
    ReceivedError received = ReceivedError.watch();
    try (received) {
      ResponseEntity<?> response =
          body == null
              ? delegate.exchangeForBodilessEntity(request)
              : delegate.exchangeForEntity(request, body);
      if (response.getStatusCode().isError()) {
        throw received.toException(response);
      }
      return call.ok(response);
    } catch (RestClientResponseException failure) {
      if (received.isForeign(failure)) {
        throw failure;
      }
      return call.err(
          new FailedResponse(
              failure.getStatusCode(),
              failure.getResponseHeaders(),
              failure.getResponseBodyAsByteArray(),
              failure),
          type ->
              readers.computeIfAbsent(
                  type, key -> new ProblemReader(ResolvableType.forType(type), json)));
    }
  }
}
