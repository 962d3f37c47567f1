package io.github.resultify.spring.webflux;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.BodyInserters;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What only WebFlux has. */
@ExtendWith(EventLoopWatch.class)
class WebFluxOnlyTest {

  private static TestApp app;

  record Item(@NotBlank String name) {}

  record Gone() {}

  @RestController
  static class Streams {
    final List<String> events = new CopyOnWriteArrayList<>();

    @GetMapping(
        path = "/results",
        produces = {"text/event-stream", "application/x-ndjson"})
    Flux<Result<Integer, String>> results() {
      return Flux.just(ok(1), err("no"));
    }

    @PostMapping("/items")
    Mono<Result<Item, Gone>> add(@Valid @RequestBody Mono<Item> item) {
      return item.map(Result::ok);
    }

    @GetMapping("/never")
    Mono<Result<Item, Gone>> never() {
      return watched(Flux.<Result<Item, Gone>>never()).next();
    }

    @GetMapping(path = "/endless", produces = "application/x-ndjson")
    Result<Flux<Item>, Gone> endless() {
      return ok(watched(Flux.just(new Item("a")).concatWith(Flux.never())));
    }

    @GetMapping("/sleep")
    String sleep() throws InterruptedException {
      Thread.sleep(1);
      return "";
    }

    private <T> Flux<T> watched(Flux<T> source) {
      return source
          .doOnSubscribe(subscription -> events.add("started"))
          .doOnCancel(() -> events.add("cancelled"));
    }
  }

  static class Routes {
    private static ServerResponse.BodyBuilder created() {
      return ServerResponse.created(URI.create("/new"))
          .header("Cache-Control", "max-age=60, private")
          .eTag("1");
    }

    private static Object body(ServerRequest request) {
      return switch (request.pathVariable("body")) {
        case "plain" -> new Item("a");
        case "ok" -> ok(new Item("a"));
        default -> err(new Gone());
      };
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .GET("/value/{body}", request -> created().bodyValue(body(request)))
          .GET(
              "/inserter/{body}", request -> created().body(BodyInserters.fromValue(body(request))))
          .GET(
              "/mono/{body}",
              request ->
                  created()
                      .body(
                          Mono.just(body(request)),
                          request.path().endsWith("plain") ? Item.class : Result.class))
          .GET("/any/{body}", request -> created().body(Mono.just(body(request)), Object.class))
          .GET(
              "/flux",
              request -> ServerResponse.ok().body(Flux.just(ok(1), err("no")), Result.class))
          .build();
    }
  }

  @BeforeAll
  static void start() {
    app = TestApp.startReactive(Streams.class, Routes.class, "result.web.statuses.gone=410");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/value", "/inserter", "/mono", "/any"})
  void bodyOfAFunctionalRouteCountsAsAnEntity(String path) {
    assertThat(app.get(path + "/ok"))
        .isEqualTo(app.get(path + "/plain"))
        .returns(201, Reply::status);
    Reply reply = app.get(path + "/err");
    assertThat(reply.at("/status") + reply.status()).isEqualTo("410410");
    assertThat(Stream.of("Location", "ETag", "Cache-Control").map(reply::header))
        .containsExactly(null, null, "private");
  }

  @Test
  void streamOfResultsIsData() {
    assertThat(
            List.of(
                app.get("/flux"),
                app.get("/results", "Accept", "text/event-stream"),
                app.get("/results", "Accept", "application/x-ndjson")))
        .allSatisfy(
            reply ->
                assertThat(reply.status() + reply.body())
                    .startsWith("200")
                    .contains("{\"ok\":1}", "{\"err\":\"no\"}"));
  }

  @Test
  void monoBodyIsValidated() {
    assertThat(app.post("/items", "{\"name\":\"a\"}").at("/name")).isEqualTo("a");
    assertThat(app.post("/items", "{}").at("/errors/0/pointer")).isEqualTo("/name");
    assertThat(app.post("/items", "{").at("/code")).isEqualTo("unreadable_body");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/never", "/endless"})
  void clientThatHangsUpCancelsTheWorkAndIsNoError(String path) {
    List<String> events = app.bean(Streams.class).events;
    events.clear();

    LogCapture log =
        LogCapture.of(
            () -> {
              Result.run(
                      () -> {
                        try (Socket client =
                            new Socket(InetAddress.getLoopbackAddress(), app.port())) {
                          client
                              .getOutputStream()
                              .write(
                                  ("GET " + path + " HTTP/1.1\r\nHost: a\r\n\r\n").getBytes(UTF_8));
                          await().until(() -> events.contains("started"));
                          if (path.equals("/endless")) {
                            assertThat(client.getInputStream().read()).isPositive();
                          }
                        }
                      })
                  .orThrow();
              await().until(() -> events.contains("cancelled"));
            });

    assertThat(log.starterEntries()).isEmpty();
  }

  @Test
  void watchWouldNoticeBlocking() {
    app.get("/sleep");

    assertThat(EventLoopWatch.BLOCKED.removeIf(call -> call.contains("Streams.sleep"))).isTrue();
  }

  @Test
  void startUpChecksTheHandlers() {
    assertThatThrownBy(() -> TestApp.startReactive(Streams.class, "result.web.unmapped=fail"))
        .hasStackTraceContaining("Streams.add(): WebFluxOnlyTest.Gone");
  }

  @Test
  void applicationWithBothStacksGetsTheOneThatBootChose() {
    assertThat(app.context().containsBean("resultifyHandlerInstaller")).isFalse();
    new WebApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .run(
            context ->
                assertThat(context)
                    .hasBean("resultifyHandlerInstaller")
                    .doesNotHaveBean(ResultValueHandler.class));
  }

  @Test
  void nativeImageKeepsTheFieldsOfTheHook() {
    RuntimeHints hints = new RuntimeHints();
    new EarlyExceptionHandlers.Hints().registerHints(hints, null);

    assertThat(hints)
        .matches(
            RuntimeHintsPredicates.reflection()
                .onFieldAccess(
                    org.springframework.web.reactive.result.method.annotation
                        .RequestMappingHandlerAdapter.class,
                    "methodResolver"));
  }

  @Test
  void checkpointsNameFiltersByTheirClass() {
    try (TestApp scoped = TestApp.startReactive("result.web.scope=all")) {
      assertThat(scoped.context().getBeansOfType(WebFilter.class).values())
          .map(Object::toString)
          .contains(RequestFailureFilter.class.getName(), SecurityRefusals.class.getName());
    }
  }
}
