package io.github.resultify.spring.twin.client;

import com.sun.net.httpserver.HttpServer;
import io.github.resultify.Result;
import io.github.resultify.spring.client.ResultExchangeAdapter;
import io.github.resultify.spring.client.ResultWebClientAdapter;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.StreamUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Calls one server through a plain method and a Result method, beside what an application adds to
 * its client.
 */
class ClientTwinTest {

  enum Client {
    REST_CLIENT,
    WEB_CLIENT
  }

  enum Interceptor {
    NO_INTERCEPTOR,
    LOGS_BODY,
    REPEATS_ON_ERROR
  }

  enum Buffering {
    BY_FACTORY,
    BY_BUILDER
  }

  enum StatusHandler {
    NO_HANDLER,
    THROWS_OWN,
    READS_BODY_AND_THROWS
  }

  record Book(String title) {}

  record OnLoan(int days) {}

  enum Answer {
    BOOK(200, "application/json", "{\"title\":\"Emma\"}"),
    NO_CONTENT(204, "application/json", ""),
    KNOWN_PROBLEM(409, "application/problem+json", "{\"code\":\"on_loan\",\"data\":{\"days\":3}}"),
    UNKNOWN_PROBLEM(409, "application/problem+json", "{\"code\":\"lost\"}"),
    TEXT(503, "text/plain", "down");

    final int status;
    final String type;
    final String body;

    Answer(int status, String type, String body) {
      this.status = status;
      this.type = type;
      this.body = body;
    }
  }

  interface Books {
    @GetExchange("/{answer}")
    Book book(@PathVariable Answer answer);

    @GetExchange("/{answer}")
    Result<Book, OnLoan> bookResult(@PathVariable Answer answer);

    @GetExchange("/{answer}")
    Optional<Book> optional(@PathVariable Answer answer);

    @GetExchange("/{answer}")
    Result<Optional<Book>, OnLoan> optionalResult(@PathVariable Answer answer);

    @GetExchange("/{answer}")
    ResponseEntity<Book> entity(@PathVariable Answer answer);

    @GetExchange("/{answer}")
    Result<ResponseEntity<Book>, OnLoan> entityResult(@PathVariable Answer answer);
  }

  /** What a call has given or thrown, and what the application's own code has seen. */
  private record Call(Object outcome, List<String> seen) {}

  private static HttpServer server;
  private final List<String> seen = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          Answer answer = Answer.valueOf(exchange.getRequestURI().getPath().substring(1));
          byte[] body = answer.body.getBytes(StandardCharsets.UTF_8);
          exchange.getResponseHeaders().set("Content-Type", answer.type);
          exchange.getResponseHeaders().set("Connection", "close");
          exchange.sendResponseHeaders(answer.status, body.length > 0 ? body.length : -1);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  @AfterAll
  static void stop() {
    server.stop(0);
  }

  static List<Combination> setUps() {
    return Pairs.of(Interceptor.class, StatusHandler.class, Client.class, Buffering.class);
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void twinsSeeTheSame(Combination setUp) {
    boolean rest = setUp.has(Client.REST_CLIENT);
    Books without =
        books(
            rest
                ? RestClientAdapter.create(restClient(setUp))
                : WebClientAdapter.create(webClient(setUp)));
    Books with =
        books(
            rest
                ? ResultExchangeAdapter.create(restClient(setUp))
                : ResultWebClientAdapter.create(webClient(setUp)));
    SoftAssertions softly = new SoftAssertions();
    for (Answer answer : Answer.values()) {
      for (String method : List.of("book", "optional", "entity")) {
        Call plain = call(without, method, answer);
        boolean becomesErr = answer == Answer.KNOWN_PROBLEM && setUp.has(StatusHandler.NO_HANDLER);
        softly
            .assertThat(call(with, method, answer))
            .as("%s for %s", method, answer)
            .isEqualTo(plain);
        softly
            .assertThat(call(with, method + "Result", answer))
            .as("%sResult for %s", method, answer)
            .isEqualTo(becomesErr ? new Call(new OnLoan(3), plain.seen()) : plain);
      }
    }
    softly.assertAll();
  }

  private Call call(Books client, String method, Answer answer) {
    seen.clear();
    Object outcome;
    try {
      outcome = ReflectionTestUtils.invokeMethod(client, method, answer);
    } catch (RestClientResponseException failure) {
      outcome = failure.getClass() + failure.getResponseBodyAsString();
    } catch (WebClientResponseException failure) {
      outcome = failure.getClass() + failure.getResponseBodyAsString();
    } catch (IllegalStateException own) {
      outcome = own.getMessage();
    }
    if (outcome instanceof Result<?, ?> result) {
      outcome = result.isOk() ? result.unwrap() : result.unwrapErr();
    }
    return new Call(
        outcome instanceof ResponseEntity<?> entity
            ? entity.getStatusCode() + " " + entity.getBody()
            : outcome,
        List.copyOf(seen));
  }

  private static Books books(HttpExchangeAdapter adapter) {
    return HttpServiceProxyFactory.builderFor(adapter).build().createClient(Books.class);
  }

  private static String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private static String textOf(ClientHttpResponse response) throws IOException {
    return StreamUtils.copyToString(response.getBody(), StandardCharsets.UTF_8);
  }

  private RestClient restClient(Combination setUp) {
    RestClient.Builder client = RestClient.builder().baseUrl(url());
    if (setUp.has(Buffering.BY_FACTORY)) {
      client.requestFactory(
          new BufferingClientHttpRequestFactory(new JdkClientHttpRequestFactory()));
    } else {
      client.requestFactory(new JdkClientHttpRequestFactory()).bufferContent((uri, method) -> true);
    }
    if (!setUp.has(Interceptor.NO_INTERCEPTOR)) {
      client.requestInterceptor(
          (request, body, execution) -> {
            ClientHttpResponse response = execution.execute(request, body);
            seen.add(textOf(response));
            if (setUp.has(Interceptor.REPEATS_ON_ERROR) && response.getStatusCode().isError()) {
              response.close();
              return execution.execute(request, body);
            }
            return response;
          });
    }
    if (!setUp.has(StatusHandler.NO_HANDLER)) {
      client.defaultStatusHandler(
          HttpStatusCode::isError,
          (request, response) -> {
            throw new IllegalStateException(
                setUp.has(StatusHandler.THROWS_OWN) ? "own" : textOf(response) + textOf(response));
          });
    }
    return client.build();
  }

  /** A filter that reads the body buffers it by itself. */
  private WebClient webClient(Combination setUp) {
    WebClient.Builder client = WebClient.builder().baseUrl(url());
    if (!setUp.has(Interceptor.NO_INTERCEPTOR)) {
      client.filter(
          (request, next) ->
              next.exchange(request)
                  .flatMap(
                      response ->
                          response
                              .bodyToMono(String.class)
                              .defaultIfEmpty("")
                              .doOnNext(seen::add)
                              .flatMap(
                                  body ->
                                      setUp.has(Interceptor.REPEATS_ON_ERROR)
                                              && response.statusCode().isError()
                                          ? next.exchange(request)
                                          : Mono.just(
                                              ClientResponse.create(
                                                      response.statusCode(), response.strategies())
                                                  .headers(
                                                      headers ->
                                                          headers.addAll(
                                                              response.headers().asHttpHeaders()))
                                                  .body(
                                                      body.isEmpty()
                                                          ? Flux.empty()
                                                          : Flux.just(
                                                              DefaultDataBufferFactory
                                                                  .sharedInstance
                                                                  .wrap(
                                                                      body.getBytes(
                                                                          StandardCharsets.UTF_8))))
                                                  .build()))));
    }
    if (!setUp.has(StatusHandler.NO_HANDLER)) {
      client.defaultStatusHandler(
          HttpStatusCode::isError,
          response ->
              (setUp.has(StatusHandler.THROWS_OWN)
                      ? Mono.just("own")
                      : response.bodyToMono(String.class))
                  .map(IllegalStateException::new));
    }
    return client.build();
  }
}
