package io.github.resultify.spring.client;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.sun.net.httpserver.HttpServer;
import io.github.resultify.ErrorCode;
import io.github.resultify.Result;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.HttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration;
import org.springframework.boot.http.client.autoconfigure.service.HttpServiceClientPropertiesAutoConfiguration;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.restclient.autoconfigure.RestClientAutoConfiguration;
import org.springframework.boot.restclient.autoconfigure.service.HttpServiceClientAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.HttpClientErrorException;
import org.springframework.web.client.HttpServerErrorException;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.service.registry.ImportHttpServices;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class ResultClientTest {

  sealed interface ShopError {}

  record InsufficientStock(int requested, int available) implements ShopError {}

  record Closed() implements ShopError {}

  record OverLimit(BigDecimal dailyLimit, LocalDate until, @Nullable String note)
      implements ShopError {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  record Typed(String name) implements ShopError {}

  record Outage(String region) implements ShopError {}

  enum Refusal implements ShopError {
    TOO_LATE,
    @ErrorCode("no")
    REFUSED
  }

  @ErrorCode("quota")
  static final class QuotaException extends Exception implements ShopError {
    QuotaException(String message) {
      super(message);
    }
  }

  @ErrorCode("limit")
  static final class LimitException extends Exception implements ShopError {
    public int limit;

    public LimitException(String message) {
      super(message);
    }
  }

  sealed interface LookupError<K> {}

  record Missing<K>(K key) implements LookupError<K> {}

  record Item(String itemName) {}

  interface Shop {
    @GetExchange("/items")
    Result<List<Item>, ShopError> items();

    @GetExchange("/items")
    Result<ResponseEntity<List<Item>>, ShopError> itemsEntity();

    @GetExchange("/nothing")
    Result<Void, ShopError> nothing();

    @GetExchange("/fail")
    Result<Item, ShopError> fail();

    @GetExchange("/fail")
    ResponseEntity<Result<Item, ShopError>> failEntity();

    @GetExchange("/fail")
    Result<Void, List<ShopError>> failAll();

    @GetExchange("/fail")
    Result<Void, LookupError<Long>> lookUp();

    @GetExchange("/fail")
    Result<Item, ProblemDetail> problem();

    @GetExchange("/fail")
    Item plain();
  }

  @RestController
  static class Items {
    @GetMapping("/items")
    Result<List<Item>, ShopError> items() {
      return ok(List.of(new Item("tea")));
    }

    @GetMapping("/nothing")
    Result<Void, ShopError> nothing() {
      return ok();
    }
  }

  private static final String SNAKE = "spring.jackson.property-naming-strategy=SNAKE_CASE";
  private static final String PROBLEM = "application/problem+json";

  @AutoClose
  static TestApp server =
      TestApp.start(
          Echo.class,
          Items.class,
          SNAKE,
          "result.web.statuses.ShopError=409",
          "result.web.statuses.outage=503",
          "result.web.default-status=400");

  private final Shop shop = shopAt(server.url());
  private HttpServer stub;

  private static Shop shopAt(String url) {
    JsonMapper mapper =
        JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    RestClient restClient =
        RestClient.builder()
            .baseUrl(url)
            .requestFactory(new JdkClientHttpRequestFactory())
            .configureMessageConverters(
                converters ->
                    converters.withJsonConverter(new JacksonJsonHttpMessageConverter(mapper)))
            .build();
    HttpServiceProxyFactory factory =
        HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(restClient)).build();
    return factory.createClient(Shop.class);
  }

  /** Returns a client of a server that is not ours, which repeats a body a number of times. */
  private Shop answering(int status, String type, String body, long times) throws IOException {
    stub = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    stub.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Type", type);
          exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : 0);
          try (OutputStream out = exchange.getResponseBody()) {
            for (long i = 0; i < times && !body.isEmpty(); i++) {
              out.write(body.replace('\'', '"').getBytes(UTF_8));
              sent.addAndGet(body.length());
            }
          }
        });
    stub.start();
    return shopAt("http://127.0.0.1:" + stub.getAddress().getPort());
  }

  private final AtomicLong sent = new AtomicLong();

  @AfterEach
  void stopStub() {
    if (stub != null) {
      stub.stop(0);
    }
  }

  static Stream<ShopError> errors() {
    return Stream.of(
        new InsufficientStock(5, 3),
        new Closed(),
        new OverLimit(new BigDecimal("12345678901234567890.10"), LocalDate.of(2030, 1, 2), null),
        new Typed("a"),
        Refusal.TOO_LATE,
        Refusal.REFUSED);
  }

  @ParameterizedTest
  @MethodSource("errors")
  void errComesBackEqual(ShopError error) {
    Echo.fail(server, error);

    assertThat(shop.fail()).isEqualTo(err(error));
    assertThat(shop.failAll()).isEqualTo(err(List.of(error)));
    assertThat(shop.failEntity())
        .returns(HttpStatus.CONFLICT, ResponseEntity::getStatusCode)
        .returns(err(error), ResponseEntity::getBody);
    assertThatThrownBy(shop::plain).isInstanceOf(HttpClientErrorException.Conflict.class);
  }

  @Test
  void listOfErrorsComesBackWholeOrNotAtAll() {
    Echo.fail(server, errors().toList());
    assertThat(shop.failAll()).isEqualTo(err(errors().toList()));
    assertThatThrownBy(shop::fail).isInstanceOf(HttpClientErrorException.class);

    for (List<?> partly :
        List.of(List.of(new Closed(), "unknown"), Collections.nCopies(1001, new Closed()))) {
      Echo.fail(server, partly);
      assertThatThrownBy(shop::failAll).isInstanceOf(HttpClientErrorException.class);
    }
  }

  @Test
  void exceptionWrittenForClientsKeepsItsMessageAndFields() {
    LimitException limited = new LimitException("Too much");
    limited.limit = 3;

    Echo.fail(server, new QuotaException("Too many"));
    assertThat((QuotaException) shop.fail().unwrapErr()).hasMessage("Too many");
    Echo.fail(server, limited);
    assertThat((LimitException) shop.fail().unwrapErr())
        .hasMessage("Too much")
        .returns(3, back -> back.limit);
  }

  @Test
  void genericCaseGetsItsTypeArgument() {
    Echo.fail(server, new Missing<>(7L));

    assertThat(shop.lookUp()).isEqualTo(err(new Missing<>(7L)));
  }

  @Test
  void okComesBackAsItsValue() {
    assertThat(shop.items()).isEqualTo(ok(List.of(new Item("tea"))));
    assertThat(shop.itemsEntity().unwrap().getBody()).containsExactly(new Item("tea"));
    assertThat(shop.nothing()).isEqualTo(ok());
  }

  @Test
  void caseWhoseFieldsTheServerKeptBackThrowsAndSaysWhy() {
    Echo.fail(server, new Outage("eu"));

    Throwable thrown = catchThrowable(shop::fail);

    assertThat(thrown).isInstanceOf(HttpServerErrorException.ServiceUnavailable.class);
    assertThat(thrown.getSuppressed()[0]).hasMessageContaining("Outage were not sent");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "409 | application/problem+json | {'code':'unknown'}",
        "409 | application/problem+json | {'code':'missing','data':{'key':1}}",
        "409 | application/problem+json | {'code':'outage','data':{}}",
        "409 | application/problem+json | {'code':'insufficient_stock','data':{'requested':5}}",
        "409 | application/problem+json | {'code':'insufficient_stock','data':{'requested':'x','available':1}}",
        "409 | application/problem+json | {'code':'typed','data':{'@class':'java.util.Date','name':'a'}}",
        "409 | application/problem+json | {'code':",
        "409 | application/problem+json | {'type':'not a uri','title':7}",
        "409 | application/json | {'code':'closed'}",
        "502 | text/html | <h1>Bad Gateway</h1>",
        "404 | application/problem+json | ``"
      })
  void anythingElseThrowsUnlessTheErrorTypeIsProblemDetail(int status, String type, String body)
      throws IOException {
    Shop other = answering(status, type, body, 1);

    assertThatExceptionOfType(RestClientResponseException.class)
        .isThrownBy(other::fail)
        .returns(status, thrown -> thrown.getStatusCode().value())
        .returns(body.replace('\'', '"'), RestClientResponseException::getResponseBodyAsString);
    assertThat(other.problem().unwrapErr().getStatus()).isEqualTo(status);
  }

  @Test
  void nullableFieldMayBeLeftOutAndUnknownOnesAreIgnored() throws IOException {
    assertThat(
            answering(
                    409,
                    PROBLEM,
                    "{'code':'over_limit','data':{'daily_limit':1,'until':null,'new':1}}",
                    1)
                .fail())
        .isEqualTo(err(new OverLimit(BigDecimal.ONE, null, null)));
  }

  @Test
  void problemDetailHasEveryMember() {
    Echo.fail(server, new InsufficientStock(5, 3));

    ProblemDetail problem = shop.problem().unwrapErr();

    assertThat(problem.getTitle()).isEqualTo("Conflict");
    assertThat(problem.getInstance()).hasPath("/fail");
    assertThat(problem.getProperties())
        .isEqualTo(
            Map.of("code", "insufficient_stock", "data", Map.of("requested", 5, "available", 3)));
  }

  @Test
  void oversizedBodyIsAbandoned() throws IOException {
    Shop other = answering(409, PROBLEM, "{'code':'closed'}" + " ".repeat(1 << 16), 1 << 12);

    assertThatExceptionOfType(HttpClientErrorException.Conflict.class)
        .isThrownBy(other::fail)
        .returns("", RestClientResponseException::getResponseBodyAsString);
    assertThat(sent.get())
        .as("bytes sent of 256 MiB, socket buffers included")
        .isLessThan(64 << 20);
  }

  @Test
  void refusedConnectionThrows() throws IOException {
    Shop gone = answering(200, PROBLEM, "", 1);
    stub.stop(0);

    assertThatThrownBy(gone::fail).isInstanceOf(ResourceAccessException.class);
    assertThatThrownBy(gone::problem).isInstanceOf(ResourceAccessException.class);
  }

  @Test
  void errorThatAStatusHandlerSwallowsIsNeverAnOk() {
    RestClient lenient =
        RestClient.builder()
            .baseUrl(server.url())
            .defaultStatusHandler(status -> true, (request, response) -> {})
            .build();
    Echo.fail(server, new Closed());

    assertThatThrownBy(
            HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(lenient))
                    .build()
                    .createClient(Shop.class)
                ::fail)
        .hasMessageContaining("cannot be an Ok");
  }

  @ImportHttpServices(group = "shop", types = Shop.class)
  @ImportAutoConfiguration({
    JacksonAutoConfiguration.class,
    HttpMessageConvertersAutoConfiguration.class,
    HttpClientAutoConfiguration.class,
    ImperativeHttpClientAutoConfiguration.class,
    HttpServiceClientPropertiesAutoConfiguration.class,
    RestClientAutoConfiguration.class,
    HttpServiceClientAutoConfiguration.class
  })
  static class Group {}

  @Test
  void serviceGroupNeedsNoSetUpAndNoStatuses() {
    ShopError error = new OverLimit(BigDecimal.TEN, LocalDate.EPOCH, "note");
    Echo.fail(server, error);
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withConfiguration(TestApp.starter())
            .withUserConfiguration(Group.class)
            .withPropertyValues(SNAKE, "spring.http.serviceclient.shop.base-url=" + server.url());

    runner.run(context -> assertThat(context.getBean(Shop.class).fail()).isEqualTo(err(error)));
    runner
        .withPropertyValues("result.client.enabled=false")
        .run(
            context ->
                assertThatThrownBy(context.getBean(Shop.class)::fail)
                    .isInstanceOf(HttpClientErrorException.class));
  }
}
