package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.servlet.http.Cookie;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class FunctionalRoutesTest {

  private static TestApp app;

  static class Routes {
    private static ServerResponse.BodyBuilder created() {
      return ServerResponse.created(URI.create("/new"))
          .header("X-Trace", "7")
          .cacheControl(CacheControl.maxAge(Duration.ofDays(1)).cachePrivate())
          .cookie(new Cookie("a", "b"));
    }

    private static Object body(ServerRequest request) {
      return switch (request.pathVariable("body")) {
        case "plain" -> Map.of("a", 1);
        case "ok" -> ok(Map.of("a", 1));
        case "entity" -> err(ResponseEntity.status(418).body(Map.of("tea", true)));
        case "handled" -> err(new ArithmeticException());
        default -> err("gone");
      };
    }

    private static ServerResponse done(ServerResponse response) {
      return ServerResponse.async(completedFuture(response));
    }

    private static ServerResponse later(ServerResponse response) {
      CompletableFuture<ServerResponse> future = new CompletableFuture<>();
      ServerResponse pending = ServerResponse.async(future);
      future.complete(response);
      return pending;
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .GET("/now/{body}", request -> created().body(body(request)))
          .GET("/optional/{body}", request -> created().body(Optional.of(body(request))))
          .GET(
              "/future/{body}",
              request -> created().body(CompletableFuture.supplyAsync(() -> body(request))))
          .GET("/mono/{body}", request -> created().body(Mono.just(body(request))))
          .GET("/async/{body}", request -> later(created().body(body(request))))
          .GET("/done/{body}", request -> done(created().body(body(request))))
          .GET("/both/{body}", request -> later(done(created().body(body(request)))))
          .GET("/completed/{body}", request -> created().body(completedFuture(body(request))))
          .GET("/empty", request -> ServerResponse.accepted().body(Result.ok()))
          .GET("/tagged", request -> ServerResponse.ok().eTag("1").body(err("gone")))
          .GET("/stream", request -> ServerResponse.ok().body(Flux.just(ok(1), err("gone"))))
          .build();
    }
  }

  @RestControllerAdvice
  static class Advice {
    @ExceptionHandler
    ResponseEntity<String> handle(ArithmeticException ex) {
      return ResponseEntity.status(422).body("handled");
    }
  }

  @BeforeAll
  static void start() {
    app = TestApp.start(Routes.class, Advice.class, "result.web.statuses.gone=410");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/now", "/optional", "/future", "/completed", "/mono", "/async", "/done", "/both"})
  void bodyCountsAsAnEntityOfAResult(String path) {
    assertThat(app.get(path + "/ok"))
        .isEqualTo(app.get(path + "/plain"))
        .returns(201, Reply::status);
    Reply reply = app.get(path + "/err");
    assertThat(reply.status()).isEqualTo(410);
    assertThat(reply.at("/code")).isEqualTo("gone");
    assertThat(Stream.of("Location", "X-Trace", "Cache-Control", "Set-Cookie").map(reply::header))
        .containsExactly(null, "7", "private", "a=b");
    assertThat(app.get(path + "/entity"))
        .returns(418, Reply::status)
        .returns("{\"tea\":true}", Reply::body);
    assertThat(app.get(path + "/handled"))
        .returns(422, Reply::status)
        .returns("handled", Reply::body);
  }

  @Test
  void emptyOkKeepsTheStatusAndAnErrIsNeverNotModified() {
    assertThat(app.get("/empty")).returns(202, Reply::status).returns("", Reply::body);
    assertThat(app.get("/tagged", "If-None-Match", "\"1\"").status()).isEqualTo(410);
  }

  @Test
  void streamOfResultsIsData() {
    assertThat(app.get("/stream"))
        .returns(200, Reply::status)
        .returns("{\"ok\":1}{\"err\":\"gone\"}", Reply::body);
  }
}
