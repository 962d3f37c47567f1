package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.WebRequest;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** No Result at all, an Ok without a value, and the end of a stream. */
class EmptyAnswersTest {

  private static TestApp app;

  @RestController
  static class Empties {
    @GetMapping("/null/created")
    @ResponseStatus(HttpStatus.CREATED)
    Result<String, String> created() {
      return null;
    }

    @GetMapping("/null/response")
    Result<String, String> withResponse(HttpServletResponse response) {
      return null;
    }

    @GetMapping("/null/entity")
    ResponseEntity<Result<String, String>> entity() {
      return null;
    }

    @GetMapping("/null/future")
    @ResponseStatus(HttpStatus.CREATED)
    CompletableFuture<Result<String, String>> future() {
      return completedFuture(null);
    }

    @GetMapping("/null/mono")
    Mono<ResponseEntity<Result<String, String>>> mono() {
      return Mono.empty();
    }

    @GetMapping("/null/entity-mono")
    ResponseEntity<Mono<Result<String, String>>> entityMono() {
      return ResponseEntity.ok(Mono.empty());
    }

    @GetMapping("/unchanged")
    Result<String, String> unchanged(WebRequest request) {
      return request.checkNotModified("1") ? null : ok("new");
    }

    @GetMapping("/bodiless")
    ResponseEntity<Result<String, String>> bodiless() {
      return ResponseEntity.accepted().build();
    }

    @GetMapping("/written/stream")
    Result<Void, String> stream(OutputStream out) throws IOException {
      out.write('x');
      return Result.ok();
    }

    @GetMapping("/written/writer")
    Result<Void, String> writer(HttpServletResponse response) throws IOException {
      response.getWriter().write("x");
      return Result.ok();
    }

    @GetMapping("/written/null")
    Result<Void, String> writtenNull(OutputStream out) throws IOException {
      out.write('x');
      return null;
    }

    @GetMapping("/header")
    Result<Void, String> header(HttpServletResponse response) {
      response.setHeader("X-Trace", "7");
      return Result.ok();
    }

    @GetMapping(
        path = "/events",
        produces = {"text/event-stream", "application/x-ndjson"})
    Flux<Result<Integer, String>> events() {
      return Flux.just(ok(1), ok(2));
    }

    @GetMapping("/late-headers")
    ResponseEntity<Mono<Result<String, String>>> lateHeaders() {
      return ResponseEntity.ok()
          .header("Cache-Control", "max-age=60, private")
          .body(Mono.just(err("gone")));
    }
  }

  @BeforeAll
  static void start() {
    app = TestApp.start(Empties.class, "result.web.statuses.gone=410");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"created", "response", "entity", "future", "mono", "entity-mono"})
  void nullInPlaceOfAResultIsA500(String path) {
    LogCapture log =
        LogCapture.of(() -> assertThat(app.get("/null/" + path).status()).isEqualTo(500));
    assertThat(log.alarms()).first().asString().contains("gave null instead of a Result");
  }

  @Test
  void answersThatNeedNoResultStay() {
    assertThat(app.get("/unchanged", "If-None-Match", "\"1\"").status()).isEqualTo(304);
    assertThat(app.get("/bodiless").status()).isEqualTo(202);
    assertThat(app.get("/header"))
        .returns(204, Reply::status)
        .returns("7", reply -> reply.header("X-Trace"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stream", "writer", "null"})
  void whatTheHandlerWroteStays(String path) {
    assertThat(app.get("/written/" + path)).returns(200, Reply::status).returns("x", Reply::body);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/event-stream", "application/x-ndjson"})
  void streamOfResultsEndsNormally(String type) {
    LogCapture log =
        LogCapture.of(
            () ->
                assertThat(app.get("/events", "Accept", type).body())
                    .contains("{\"ok\":1}", "{\"ok\":2}"));
    assertThat(log.alarms()).isEmpty();
  }

  @Test
  void lateErrIsNotCachedLikeTheOk() {
    assertThat(app.get("/late-headers").header("Cache-Control")).isEqualTo("private");
  }
}
