package io.github.resultify.spring.client;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpServer;
import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.webflux.EventLoopWatch;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.service.registry.HttpServiceGroup;
import org.springframework.web.service.registry.ImportHttpServices;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@ExtendWith(EventLoopWatch.class)
class WebClientTest {

  private static Stacks stacks;

  sealed interface ShopError {}

  record OutOfStock(long id, String note) implements ShopError {}

  record Closed() implements ShopError {}

  interface Shop {
    @GetExchange
    Mono<Result<String, ShopError>> fail(URI uri);

    @GetExchange
    Result<String, ShopError> blocking(URI uri);

    @GetExchange
    Mono<ResponseEntity<Result<Void, List<ShopError>>>> entity(URI uri);

    @GetExchange
    Mono<Result<Flux<Closed>, ProblemDetail>> stream(URI uri);

    @GetExchange
    Mono<String> plain(URI uri);
  }

  interface RestShop {
    @GetExchange
    Result<String, ShopError> call(URI uri);
  }

  @RestController
  static class Oks {
    @GetMapping("/empty")
    Result<Void, String> empty() {
      return Result.ok();
    }

    @GetMapping("/two")
    List<Closed> two() {
      return List.of(new Closed(), new Closed());
    }
  }

  @ImportHttpServices(types = Shop.class, clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
  static class Group {}

  private final Shop shop =
      HttpServiceProxyFactory.builderFor(ResultWebClientAdapter.create(WebClient.create()))
          .build()
          .createClient(Shop.class);

  @BeforeAll
  static void start() {
    stacks = Stacks.start(Fails.class, Oks.class, Group.class, "result.web.default-status=409");
  }

  @RestController
  static class Fails {
    @GetMapping("/fail")
    Result<String, ShopError> fail(@RequestParam(defaultValue = "1") int size) {
      return err(new OutOfStock(9007199254740993L, "ü".repeat(size)));
    }
  }

  @AfterAll
  static void stop() {
    stacks.close();
  }

  @Test
  void roundTripToBothServersGivesAnEqualErr() {
    OutOfStock error = new OutOfStock(9007199254740993L, "ü");
    for (TestApp server : stacks.both()) {
      URI fail = URI.create(server.url() + "/fail");
      assertThat(
              List.of(
                  shop.fail(fail).block(),
                  shop.blocking(fail),
                  server.bean(Shop.class).fail(fail).block()))
          .containsOnly(err(error));
      assertThat(shop.entity(fail).block().getBody()).isEqualTo(err(List.of(error)));
      assertThat(shop.stream(fail).block().unwrapErr().getStatus()).isEqualTo(409);
      assertThat(shop.fail(URI.create(fail + "?size=400000")).block().isErr())
          .as("over the codecs' limit")
          .isTrue();
      assertThat(shop.fail(URI.create(server.url() + "/empty")).block()).isEqualTo(ok(null));
      assertThat(shop.stream(URI.create(server.url() + "/two")).block().unwrap().count().block())
          .isEqualTo(2);
      assertThatThrownBy(shop.plain(fail)::block)
          .isInstanceOf(WebClientResponseException.Conflict.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    application/problem+json | {"code":"other"}        | 1
    application/problem+json | {"code":"out_of_stock"} | 1
    application/problem+json | {"code":                | 1
    text/html                | {"code":"closed"}       | 1
    application/problem+json | {"code":"closed"}       | 0
    application/problem+json | {"code":"closed"}       | 12000000
    """)
  void badReplyEndsAsWithRestClient(String type, String body, int times) throws IOException {
    AtomicLong sent = new AtomicLong();
    byte[] chunk = body.repeat(Math.min(times, 1000)).getBytes(UTF_8);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", type);
          exchange.sendResponseHeaders(409, 0);
          try (OutputStream out = exchange.getResponseBody()) {
            for (int i = 0; i < times; i += 1000) {
              out.write(chunk);
              sent.addAndGet(chunk.length);
            }
          }
        });
    server.start();
    try {
      URI uri = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
      Throwable reactive = catchThrowable(shop.fail(uri)::block);
      Throwable blocking =
          catchThrowable(
              () ->
                  HttpServiceProxyFactory.builderFor(
                          ResultExchangeAdapter.create(RestClient.create()))
                      .build()
                      .createClient(RestShop.class)
                      .call(uri));

      assertThat(reactive).isInstanceOf(WebClientResponseException.Conflict.class);
      assertThat(reactive.getSuppressed())
          .anyMatch(
              reason ->
                  Objects.equals(reason.getMessage(), blocking.getSuppressed()[0].getMessage()));
      assertThat(sent).hasValueLessThan(64 << 20);
    } finally {
      server.stop(0);
    }
  }
}
