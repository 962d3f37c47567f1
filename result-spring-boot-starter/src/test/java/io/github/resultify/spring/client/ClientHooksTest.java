package io.github.resultify.spring.client;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.InterceptingClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.client.support.NotFoundRestClientAdapterDecorator;
import org.springframework.web.client.support.RestClientHttpServiceGroupConfigurer;
import org.springframework.web.reactive.function.client.ExchangeFilterFunction;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.reactive.function.client.support.NotFoundWebClientAdapterDecorator;
import org.springframework.web.reactive.function.client.support.WebClientHttpServiceGroupConfigurer;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.service.registry.HttpServiceGroup;
import org.springframework.web.service.registry.ImportHttpServices;
import reactor.core.publisher.Mono;

/** The application's own filters and adapter decorators stand between a response and its Err. */
class ClientHooksTest {

  record Missing(int id) {}

  interface Calls {
    @GetExchange
    Result<String, Missing> result(URI uri);

    @GetExchange
    String plain(URI uri);
  }

  interface OverRestClient extends Calls {}

  interface OverWebClient extends Calls {}

  interface Filtered extends Calls {}

  private static final ExchangeFilterFunction CREATE_ERROR =
      ExchangeFilterFunction.ofResponseProcessor(
          response ->
              response.statusCode().isError() ? response.createError() : Mono.just(response));

  @RestController
  @ImportHttpServices(group = "rest", types = OverRestClient.class)
  @ImportHttpServices(
      group = "web",
      types = OverWebClient.class,
      clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
  @ImportHttpServices(
      group = "filtered",
      types = Filtered.class,
      clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
  static class App {
    @GetMapping("/missing")
    Result<String, Missing> missing() {
      return err(new Missing(7));
    }

    @GetMapping("/found")
    Result<String, Missing> found() {
      return ok("found");
    }

    @Bean
    RestClientHttpServiceGroupConfigurer restNotFound() {
      return groups ->
          groups.forEachProxyFactory(
              (group, factory) ->
                  factory.exchangeAdapterDecorator(NotFoundRestClientAdapterDecorator::new));
    }

    @Bean
    WebClientHttpServiceGroupConfigurer webNotFound() {
      return groups ->
          groups
              .filterByName("web")
              .forEachProxyFactory(
                  (group, factory) ->
                      factory.exchangeAdapterDecorator(NotFoundWebClientAdapterDecorator::new));
    }

    @Bean
    WebClientHttpServiceGroupConfigurer lateFilter() {
      return new WebClientHttpServiceGroupConfigurer() {
        @Override
        public void configureGroups(Groups<WebClient.Builder> groups) {
          groups
              .filterByName("filtered")
              .forEachClient((group, client) -> client.filter(CREATE_ERROR));
        }

        @Override
        public int getOrder() {
          return 100;
        }
      };
    }
  }

  @AutoClose
  private static final TestApp APP = TestApp.start(App.class, "result.web.statuses.missing=404");

  private static URI uri(String path) {
    return URI.create(APP.url() + path);
  }

  private static Calls filteredBy(ExchangeFilterFunction filter) {
    return HttpServiceProxyFactory.builderFor(
            ResultWebClientAdapter.create(WebClient.builder().filter(filter).build()))
        .build()
        .createClient(Calls.class);
  }

  @Test
  void errComesThroughAFilterThatCreatesTheException() {
    for (Calls calls : List.of(filteredBy(CREATE_ERROR), APP.bean(Filtered.class))) {
      assertThat(calls.result(uri("/missing"))).isEqualTo(err(new Missing(7)));
      assertThat(calls.result(uri("/found"))).isEqualTo(ok("found"));
      assertThatThrownBy(() -> calls.result(uri("/unknown")))
          .isInstanceOf(WebClientResponseException.NotFound.class);
      assertThatThrownBy(() -> calls.plain(uri("/missing")))
          .isInstanceOf(WebClientResponseException.NotFound.class);
    }
  }

  @Test
  void failureOfAFiltersOwnRequestIsNoErr() {
    Calls calls =
        filteredBy(
            (request, next) ->
                WebClient.create()
                    .get()
                    .uri(uri("/missing"))
                    .retrieve()
                    .toBodilessEntity()
                    .then(next.exchange(request)));

    assertThatThrownBy(() -> calls.result(uri("/found")))
        .isInstanceOf(WebClientResponseException.NotFound.class);
  }

  @ParameterizedTest
  @ValueSource(classes = {OverRestClient.class, OverWebClient.class})
  void errComesThroughADecoratorThatSwallowsA404(Class<? extends Calls> type) {
    Calls calls = APP.bean(type);

    assertThat(calls.plain(uri("/missing"))).isNull();
    assertThat(calls.result(uri("/missing"))).isEqualTo(err(new Missing(7)));
    assertThatThrownBy(() -> calls.result(uri("/unknown"))).hasMessageContaining("404");
  }

  @Test
  void decoratorAroundOurAdapterGetsTheErr() {
    Calls calls =
        HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(RestClient.create()))
            .exchangeAdapterDecorator(NotFoundRestClientAdapterDecorator::new)
            .build()
            .createClient(Calls.class);

    assertThat(calls.result(uri("/missing"))).isEqualTo(err(new Missing(7)));
    assertThat(calls.result(uri("/unknown"))).isNull();
  }

  /** As when an interceptor fetches a token, and the token's server refuses. */
  @Test
  void failureOfAnotherRequestInAnInterceptorIsThrown() {
    List<Runnable> otherRequests =
        List.of(
            () -> RestClient.create().get().uri(uri("/missing")).retrieve().toBodilessEntity(),
            () -> callsOver(RestClient.create()).plain(uri("/missing")));

    for (Runnable otherRequest : otherRequests) {
      RestClient client =
          RestClient.builder()
              .requestInterceptor(
                  (request, body, execution) -> {
                    otherRequest.run();
                    return execution.execute(request, body);
                  })
              .build();
      assertThatThrownBy(() -> callsOver(client).result(uri("/found")))
          .isInstanceOf(RestClientResponseException.class)
          .hasMessageContaining("missing");
    }
  }

  @Test
  void interceptorThatThrowsForTheResponseItselfStillGivesTheErr() {
    ClientHttpRequestInterceptor throwing =
        (request, body, execution) -> {
          try (ClientHttpResponse response = execution.execute(request, body)) {
            throw new RestClientResponseException(
                "Refused",
                response.getStatusCode(),
                "",
                response.getHeaders(),
                response.getBody().readAllBytes(),
                null);
          }
        };
    RestClient inFactory =
        RestClient.builder()
            .requestInterceptor((request, body, execution) -> execution.execute(request, body))
            .requestFactory(
                new InterceptingClientHttpRequestFactory(
                    new JdkClientHttpRequestFactory(), List.of(throwing)))
            .build();

    assertThat(List.of(RestClient.builder().requestInterceptor(throwing).build(), inFactory))
        .map(client -> callsOver(client).result(uri("/missing")))
        .containsOnly(err(new Missing(7)));
  }

  private static Calls callsOver(RestClient client) {
    return HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(client))
        .build()
        .createClient(Calls.class);
  }
}
