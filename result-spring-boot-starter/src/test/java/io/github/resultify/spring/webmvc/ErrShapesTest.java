package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.err;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import reactor.core.publisher.Mono;

class ErrShapesTest {

  private static TestApp app;

  @BeforeAll
  static void start() {
    app = TestApp.start(Shapes.class, "result.web.statuses.gone=410");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/bare",
        "/entity",
        "/future",
        "/future-entity",
        "/entity-mono",
        "/deferred",
        "/callable",
        "/mono",
        "/object",
        "/thrown"
      })
  void everyShapeGivesTheProblem(String path) {
    Reply reply = app.get(path);
    assertThat(reply.status()).isEqualTo(410);
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(reply.json())
        .isEqualTo(
            TestApp.json(
                "{'type':'about:blank','title':'Gone','status':410,'instance':'"
                    + path
                    + "','code':'gone'}"));
  }

  @Test
  void entityKeepsOnlyTheHeadersThatAreNotAboutTheOk() {
    Reply reply = app.get("/entity");
    assertThat(reply.headers().map().keySet())
        .map(name -> name.toLowerCase(Locale.ROOT))
        .containsExactlyInAnyOrder(
            "content-type", "content-length", "x-trace", "content-security-policy");
  }

  @Test
  void headHasTheStatusAndNoBody() {
    Reply reply = app.send("HEAD", "/bare", "");
    assertThat(reply.status()).isEqualTo(410);
    assertThat(reply.body()).isEmpty();
  }

  @Test
  void errAfterTheTimeoutIsNotWritten() {
    assertThat(app.get("/late").status()).isEqualTo(503);
    LogCapture log =
        LogCapture.of(
            () -> {
              assertThat(app.bean(Shapes.class).late.setResult(err("too_late"))).isFalse();
              assertThat(app.get("/bare").at("/code")).isEqualTo("gone");
            });
    assertThat(log.starterEntries()).singleElement().asString().contains("/bare");
  }

  @RestController
  static class Shapes {
    private final DeferredResult<Result<String, String>> late = new DeferredResult<>(20L);

    @GetMapping("/bare")
    Result<String, String> bare() {
      return err("gone");
    }

    @GetMapping("/entity")
    ResponseEntity<Result<String, String>> entity() {
      return ResponseEntity.created(URI.create("/new"))
          .eTag("v1")
          .lastModified(1)
          .contentType(MediaType.TEXT_PLAIN)
          .contentLength(1)
          .cacheControl(CacheControl.maxAge(Duration.ofDays(1)))
          .header("Content-Encoding", "gzip")
          .header("X-Trace", "7")
          .header("Content-Security-Policy", "sandbox")
          .body(bare());
    }

    @GetMapping("/future")
    CompletableFuture<Result<String, String>> future() {
      return CompletableFuture.supplyAsync(this::bare);
    }

    @GetMapping("/future-entity")
    CompletableFuture<ResponseEntity<Result<String, String>>> futureEntity() {
      return completedFuture(entity());
    }

    @GetMapping("/entity-mono")
    ResponseEntity<Mono<Result<String, String>>> entityMono() {
      return ResponseEntity.ok(mono());
    }

    @GetMapping("/deferred")
    DeferredResult<Result<String, String>> deferred() {
      DeferredResult<Result<String, String>> deferred = new DeferredResult<>();
      deferred.setResult(bare());
      return deferred;
    }

    @GetMapping("/late")
    DeferredResult<Result<String, String>> late() {
      return late;
    }

    @GetMapping("/callable")
    Callable<Result<String, String>> callable() {
      return this::bare;
    }

    @GetMapping("/mono")
    Mono<Result<String, String>> mono() {
      return Mono.just(bare());
    }

    @GetMapping("/object")
    Object object() {
      return bare();
    }

    @GetMapping("/thrown")
    String thrown() {
      throw new ArithmeticException();
    }

    @ExceptionHandler
    Result<String, String> handle(ArithmeticException ex) {
      return bare();
    }
  }
}
