package io.github.resultify.spring.internal.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.ErrorCode;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.http.ErrorStatusMapper;
import java.io.FileNotFoundException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;

class ErrStatusTest {

  private static TestApp app;

  @BeforeAll
  static void start() {
    String key = "result.web.statuses.";
    app =
        TestApp.start(
            Echo.class,
            Mappers.class,
            "result.web.default-status=bad_request",
            key + "OrderError=422",
            key + OutOfStock.class.getCanonicalName() + "=409",
            key + "out_of_stock=410",
            key + "sold-out=411",
            key + "Renamed=412",
            key + "First=413",
            key + "Second=414",
            key + "Base=415",
            key + "Annotated=416",
            key + "Reason=423",
            key + "too_late=424",
            key + "odd=461",
            key + "limited=400",
            key + "IOException=502",
            key + "ErrStatusTest.Nested=428",
            key + "Record=431",
            key + "down=503");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  sealed interface OrderError {}

  record Empty() implements OrderError {}

  record OutOfStock() implements OrderError {}

  @ErrorCode("sold_out")
  record Renamed() implements OrderError {}

  @ResponseStatus(HttpStatus.PAYMENT_REQUIRED)
  record Unpaid() implements OrderError {}

  @ResponseStatus(HttpStatus.PAYMENT_REQUIRED)
  record Annotated() {}

  @ResponseStatus(HttpStatus.OK)
  record Fine() {}

  record Nested() {}

  interface First {}

  interface Second {}

  static class Base {}

  static class Derived extends Base implements First {}

  record Both() implements Second, First {}

  static class HTTPTimeout2Error {}

  record Limited(int status) {}

  enum Reason {
    TOO_LATE,
    @ErrorCode("odd")
    STRANGE,
    WITH_BODY {}
  }

  static Stream<Arguments> errors() {
    return Stream.of(
        arguments(new Empty(), 422, "empty"),
        arguments(new OutOfStock(), 409, "out_of_stock"),
        arguments(new Renamed(), 411, "sold_out"),
        arguments(new Unpaid(), 402, "unpaid"),
        arguments(new Annotated(), 416, "annotated"),
        arguments(new Fine(), 500, "internal_error"),
        arguments(new Nested(), 428, "nested"),
        arguments(new Derived(), 415, "derived"),
        arguments(new Both(), 414, "both"),
        arguments(new First() {}, 413, "first"),
        arguments(new HTTPTimeout2Error(), 400, "http_timeout2_error"),
        arguments(Reason.TOO_LATE, 424, "too_late"),
        arguments(Reason.STRANGE, 461, "odd"),
        arguments(Reason.WITH_BODY, 423, "with_body"),
        arguments("Too-Late", 424, "Too-Late"),
        arguments("too late", 400, "error"),
        arguments("x".repeat(64), 400, "x".repeat(64)),
        arguments("x".repeat(65), 400, "error"),
        arguments(Map.of("code", "odd", "type", "down"), 461, "odd"),
        arguments(Map.of("type", Reason.TOO_LATE), 424, "too_late"),
        arguments(new TreeMap<>(Map.of(1, 2)), 400, "error"),
        arguments(null, 400, "error"),
        arguments(new FileNotFoundException(), 502, "file_not_found_exception"),
        arguments(new IllegalStateException(), 500, "internal_error"),
        arguments(new Limited(429), 429, "limited"),
        arguments(new Limited(200), 500, "internal_error"),
        arguments(new Limited(7), 500, "internal_error"),
        arguments("first", 451, "first"),
        arguments(List.of(Reason.TOO_LATE, "too_late"), 424, "multiple_errors"),
        arguments(List.of(Reason.TOO_LATE, "odd"), 400, "multiple_errors"),
        arguments(List.of("odd", "down"), 500, "internal_error"),
        arguments(List.of("down", "down"), 503, "multiple_errors"),
        arguments(List.of(), 400, "multiple_errors"),
        arguments(Set.of("down"), 418, "multiple_errors"));
  }

  @ParameterizedTest
  @MethodSource("errors")
  void firstRuleThatAnswersGivesTheStatus(Object error, int status, String code) {
    Reply reply = Echo.fail(app, error);
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.at("/status")).isEqualTo(String.valueOf(status));
    assertThat(reply.at("/code")).isEqualTo(code);
  }

  @Test
  void mapperThatFailsIsLoggedOnce() {
    assertThat(LogCapture.of(() -> Echo.fail(app, new Limited(200))).alarms())
        .singleElement()
        .asString()
        .contains("ERROR", "Limited[status=200]", "gave the status 200");
  }

  @Test
  void entityIsSentAsItIsWhateverTheHandlerProduces() {
    ResponseEntity<?> entity =
        ResponseEntity.status(409).header("X-Why", "twice").body(new Limited(1));
    for (Reply reply :
        List.of(
            Echo.fail(app, entity),
            Echo.failAt(app, "/view", entity),
            Echo.failAt(app, "/csv", entity, "Accept", "text/csv"))) {
      assertThat(reply.status()).isEqualTo(409);
      assertThat(reply.header("X-Why")).isEqualTo("twice");
      assertThat(reply.body()).isEqualTo("{\"status\":1}");
    }
  }

  @Test
  void errorResponseKeepsItsStatusBodyAndHeaders() {
    ErrorResponseException error =
        new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, "Back at noon") {
          @Override
          public HttpHeaders getHeaders() {
            return ResponseEntity.ok().header("Retry-After", "60").build().getHeaders();
          }
        };
    Reply reply = Echo.fail(app, error);
    assertThat(reply.header("Retry-After")).isEqualTo("60");
    assertThat(reply.json())
        .isEqualTo(
            TestApp.json(
                "{'type':'about:blank','title':'Service Unavailable','status':503,'detail':'Back at noon','instance':'/fail'}"));
  }

  static class Quota extends ProblemDetail {
    public int getLimit() {
      return 5;
    }
  }

  @Test
  void sharedProblemDetailIsSentWholeAndLeftUnchanged() {
    ProblemDetail shared = new Quota();
    shared.setStatus(403);
    shared.setProperty("plan", "free");
    assertThat(Echo.failAt(app, "/fail/a", shared).json())
        .isEqualTo(
            TestApp.json(
                "{'type':'about:blank','title':'Forbidden','status':403,'instance':'/fail/a','plan':'free','limit':5}"));
    assertThat(shared.getInstance()).isNull();
  }

  static class Mappers {
    @Bean
    @Order(2)
    ErrorStatusMapper second() {
      return error -> error.equals("first") ? HttpStatus.GONE : null;
    }

    @Bean
    @Order(1)
    ErrorStatusMapper first() {
      return error -> error.equals("first") ? HttpStatusCode.valueOf(451) : null;
    }

    @Bean
    ErrorStatusMapper typed() {
      return ErrorStatusMapper.of(
          Limited.class, limited -> HttpStatusCode.valueOf(limited.status()));
    }

    @Bean
    ErrorStatusMapper whole() {
      return error -> error instanceof Set<?> ? HttpStatusCode.valueOf(418) : null;
    }
  }
}
