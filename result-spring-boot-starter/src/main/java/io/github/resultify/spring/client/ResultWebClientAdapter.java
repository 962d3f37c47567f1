package io.github.resultify.spring.client;

import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.invoker.ReactorHttpExchangeAdapter;

/**
 * What {@link ResultExchangeAdapter} is to RestClient: it lets {@code @HttpExchange} methods over
 * WebClient return a Result, or a Mono of one. Use it in place of {@link WebClientAdapter}.
 *
 * <pre>{@code
 * interface OrderClient {
 *   @GetExchange("/orders/{id}")
 *   Mono<Result<Order, OrderError>> find(@PathVariable long id);
 * }
 *
 * @Bean
 * OrderClient orderClient(WebClient client) {
 *   return HttpServiceProxyFactory.builderFor(ResultWebClientAdapter.create(client))
 *       .build()
 *       .createClient(OrderClient.class);
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
public final class ResultWebClientAdapter {

  private ResultWebClientAdapter() {}

  /** Returns an adapter that sends requests, and reads errors, as the client is configured to. */
  public static ReactorHttpExchangeAdapter create(WebClient client) {
    return new ReactiveResultAdapter(
        WebClientAdapter.create(withErrorBody(client.mutate()).build()));
  }

  /**
   * Adds the filter twice: first, to see the decompressed body, and last, to see a response before
   * another filter turns it into an exception.
   */
  static WebClient.Builder withErrorBody(WebClient.Builder builder) {
    return builder.filters(
        filters -> {
          filters.add(0, ErrorBody::keep);
          if (filters.size() > 1) {
            filters.add(ErrorBody::keep);
          }
        });
  }
}
