package io.github.resultify.spring.webflux;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.Result;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One contract for Tomcat and Netty: twins, problems, invalid requests and orThrow, byte for byte.
 */
@ExtendWith(EventLoopWatch.class)
class StackContractTest {

  private static Stacks stacks;

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  interface Animal {}

  record Cat(@JsonView(Echo.class) String name, @JsonView(Cat.class) int lives) implements Animal {}

  record TooMany(int count, String what) {}

  record Order(@NotBlank String card, @Min(1) @JsonProperty("item_count") int items) {}

  static class Missing extends RuntimeException {}

  static class Declined extends RuntimeException {}

  private static final Cat CAT = new Cat("Tom", 9);

  @RestController
  static class Twins {
    @GetMapping("/plain/bare")
    Cat bare() {
      return CAT;
    }

    @GetMapping("/ok/bare")
    Result<Cat, String> okBare() {
      return ok(CAT);
    }

    @GetMapping("/plain/text")
    String text() {
      return "a";
    }

    @GetMapping("/ok/text")
    Mono<Result<String, String>> okText() {
      return Mono.just(ok("a"));
    }

    @GetMapping("/plain/list")
    List<Animal> list() {
      return List.of(CAT);
    }

    @GetMapping("/ok/list")
    CompletableFuture<Result<List<Animal>, String>> okList() {
      return completedFuture(ok(list()));
    }

    @GetMapping("/plain/view")
    @JsonView(Echo.class)
    @ResponseStatus(HttpStatus.CREATED)
    Cat view() {
      return CAT;
    }

    @GetMapping("/ok/view")
    @JsonView(Echo.class)
    @ResponseStatus(HttpStatus.CREATED)
    Result<Cat, String> okView() {
      return ok(CAT);
    }

    @GetMapping("/plain/entity")
    ResponseEntity<List<Animal>> entity() {
      return ResponseEntity.accepted().eTag("1").body(list());
    }

    @GetMapping("/ok/entity")
    Mono<ResponseEntity<Result<List<Animal>, String>>> okEntity() {
      return Mono.just(ResponseEntity.accepted().eTag("1").body(ok(list())));
    }

    @GetMapping("/plain/inside")
    ResponseEntity<List<Animal>> inside() {
      return entity();
    }

    @GetMapping("/ok/inside")
    Result<ResponseEntity<List<Animal>>, String> okInside() {
      return ok(entity());
    }

    @GetMapping("/plain/flux")
    Flux<Animal> flux() {
      return Flux.just(CAT, CAT);
    }

    @GetMapping("/ok/flux")
    Mono<Result<Flux<Animal>, String>> okFlux() {
      return Mono.just(ok(flux()));
    }

    @GetMapping("/plain/any")
    Mono<?> any() {
      return Mono.just(new TooMany(1, "a"));
    }

    @GetMapping("/ok/any")
    Mono<?> okAny() {
      return Mono.just(ok(new TooMany(1, "a")));
    }

    @GetMapping("/empty")
    Mono<Result<Void, String>> empty() {
      return Mono.just(Result.ok());
    }

    @GetMapping("/empty-200")
    @ResponseStatus(HttpStatus.OK)
    Result<Void, String> empty200() {
      return Result.ok();
    }

    @GetMapping("/bodiless")
    ResponseEntity<Result<Cat, String>> bodiless() {
      return ResponseEntity.accepted().build();
    }

    @GetMapping("/null")
    Mono<Result<Cat, String>> none() {
      return Mono.empty();
    }

    @GetMapping("/null-201")
    @ResponseStatus(HttpStatus.CREATED)
    Result<Cat, String> none201() {
      return null;
    }
  }

  @RestController
  static class Failing {
    volatile Object error;

    private <T> ResponseEntity<T> entity(T body) {
      return ResponseEntity.created(URI.create("/new"))
          .eTag("1")
          .header("Cache-Control", "max-age=60, private")
          .header("X-Trace", "7")
          .body(body);
    }

    @GetMapping(
        path = {"/fail/bare", "/fail/a.bat"},
        produces = "text/csv")
    @ResponseStatus(HttpStatus.CREATED)
    Result<String, Object> bare() {
      return err(error);
    }

    @GetMapping("/fail/mono")
    Mono<Result<Flux<String>, Object>> mono() {
      return Mono.delay(Duration.ofMillis(1)).map(tick -> err(error));
    }

    @GetMapping("/fail/entity")
    ResponseEntity<Optional<Result<String, Object>>> optional() {
      return entity(Optional.of(bare()));
    }

    @GetMapping("/fail/entity-mono")
    ResponseEntity<Mono<Result<String, Object>>> entityMono() {
      return entity(Mono.just(bare()));
    }

    @GetMapping("/fail/any")
    Mono<ResponseEntity<?>> any() {
      return Mono.just(entity(bare()));
    }

    @GetMapping("/fail/view")
    @JsonView(Echo.class)
    Object view() {
      return bare();
    }

    @GetMapping("/fail/thrown")
    String thrown() {
      return bare().orThrow();
    }

    @GetMapping("/fail/signalled")
    Mono<String> signalled() {
      return Mono.fromSupplier(this::thrown);
    }

    @GetMapping("/fail/handled")
    String handled() {
      throw new ArithmeticException();
    }

    @ExceptionHandler
    Result<String, Object> handle(ArithmeticException ex) {
      return err(error instanceof Missing ? "gone" : error);
    }

    @ExceptionHandler
    ResponseEntity<String> any(RuntimeException ex) {
      return ResponseEntity.status(599).build();
    }
  }

  @RestControllerAdvice(assignableTypes = Failing.class)
  @org.springframework.core.annotation.Order(Ordered.HIGHEST_PRECEDENCE)
  static class Advice {
    @ExceptionHandler
    ResponseEntity<Map<String, String>> missing(Missing ex, Locale locale) {
      return ResponseEntity.status(404)
          .contentType(MediaType.APPLICATION_JSON)
          .body(Map.of("missing", locale.getLanguage()));
    }

    @ExceptionHandler
    String declined(Declined ex) {
      throw ex;
    }

    @ExceptionHandler
    ResponseEntity<String> any(Throwable ex) {
      return ResponseEntity.status(599).build();
    }
  }

  @RestController
  static class Inputs {
    @PostMapping("/orders")
    Result<Order, String> order(@Valid @RequestBody Order order) {
      return ok(order);
    }

    @PostMapping("/pages/{size}")
    Result<Integer, String> page(@PathVariable int size, @RequestParam("p") @Min(1) int page) {
      return ok(page);
    }

    @PostMapping("/header")
    Result<String, String> header(@RequestHeader("X-Key") String key) {
      return ok(key);
    }

    @PostMapping("/form")
    Result<Order, String> form(@Valid Order order) {
      return ok(order);
    }

    @PostMapping("/other")
    Order other(@Valid @RequestBody Order order) {
      return order;
    }
  }

  static class Hooks {
    @Bean
    ProblemCustomizer retry() {
      return (error, problem, headers) -> headers.set("Retry-After", "5\r\nX-Trace: 1");
    }

    @Bean
    ErrorStatusMapper broken() {
      return ErrorStatusMapper.of(
          Integer.class,
          number -> {
            throw new IllegalStateException();
          });
    }
  }

  @BeforeAll
  static void start() {
    stacks =
        Stacks.start(
            Twins.class,
            Failing.class,
            Advice.class,
            Inputs.class,
            Hooks.class,
            "result.web.default-status=409",
            "spring.messages.basename=problem-messages",
            "spring.mvc.problemdetails.enabled=true",
            "spring.webflux.problemdetails.enabled=true");
  }

  @AfterAll
  static void stop() {
    stacks.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bare", "text", "list", "view", "entity", "inside", "flux", "any"})
  void okIsItsTwin(String shape) {
    for (TestApp app : stacks.both()) {
      for (String accept :
          List.of("*/*", "application/json", "text/event-stream", "application/x-ndjson")) {
        Reply twin = app.get("/plain/" + shape, "Accept", accept);
        if (twin.status() < 300 || !accept.contains("/x-") && !accept.contains("event")) {
          assertThat(app.get("/ok/" + shape, "Accept", accept))
              .as(accept)
              .isEqualTo(twin)
              .matches(reply -> reply.status() < 300);
        }
      }
    }
  }

  @Test
  void emptyOkAndNullAreAnsweredAlike() {
    assertThat(
            Stream.of("/empty", "/empty-200", "/bodiless")
                .map(path -> stacks.same(app -> app.get(path)).status()))
        .containsExactly(204, 200, 202);
    for (TestApp app : stacks.both()) {
      assertThat(Stream.of("/null", "/null-201").map(path -> app.get(path).status()))
          .containsOnly(500);
    }
  }

  static Stream<Object> errors() {
    return Stream.of(
        new TooMany(7, "it's <b>ü</b>"),
        CAT,
        "gone",
        null,
        7,
        List.of(CAT, "gone"),
        new IOException("secret"),
        new CompletionException(new ResponseStatusException(HttpStatus.GONE, "Closed")),
        ProblemDetail.forStatus(402),
        ResponseEntity.status(418).contentType(MediaType.APPLICATION_JSON).body(Map.of("tea", 1)),
        new Missing(),
        new Declined());
  }

  @ParameterizedTest
  @MethodSource("errors")
  void problemIsTheSameBytes(Object error) {
    stacks.both().forEach(app -> app.bean(Failing.class).error = error);
    for (String path :
        List.of(
            "bare",
            "a.bat",
            "mono",
            "entity",
            "entity-mono",
            "any",
            "view",
            "thrown",
            "signalled",
            "handled")) {
      boolean springWrites = error instanceof Missing || error instanceof ResponseEntity<?>;
      if (!(springWrites && path.equals("a.bat"))) {
        Reply reply = stacks.same(app -> app.get("/fail/" + path, "Accept-Language", "de"));

        assertThat(reply.status()).as(path).isBetween(400, 500);
        assertThat(reply.body()).isNotEmpty().doesNotContain("secret");
      }
    }
  }

  @Test
  void localeAndTheGuardAgainstDownloadsApply() {
    stacks.both().forEach(app -> app.bean(Failing.class).error = new TooMany(7, "Tee"));

    assertThat(stacks.same(app -> app.get("/fail/a.bat", "Accept-Language", "de")))
        .returns("7 von Tee gibt es nicht", reply -> reply.at("/detail"))
        .returns("inline;filename=f.txt", reply -> reply.header("Content-Disposition"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    /orders          | {"item_count":0}             | validation_failed
    /orders          | {"card":"a"}                 | validation_failed
    /orders          | {"card":"a","item_count":[]} | validation_failed
    /orders          | {                            | unreadable_body
    /orders          | ''                           | unreadable_body
    /pages/x?p=1     | ''                           | validation_failed
    /pages/1?p=0     | ''                           | validation_failed
    /pages/1         | ''                           | validation_failed
    /header          | ''                           | validation_failed
    /form?items=0    | ''                           | validation_failed
    """)
  void invalidRequestIsTheSameBytes(String path, String body, String code) {
    assertThat(stacks.same(app -> app.post(path, body)).at("/code")).isEqualTo(code);
  }

  @Test
  void otherHandlersKeepBootsProblem() {
    assertThat(stacks.netty().post("/other", "{}"))
        .returns(400, Reply::status)
        .returns("application/problem+json", reply -> reply.header("Content-Type"))
        .returns(null, reply -> reply.at("/code"));
  }

  static class Format {
    @Bean
    ErrorFormat<Map<String, Object>> format() {
      return (error, problem) ->
          Map.of(
              "errors",
              Objects.requireNonNullElse(
                  problem.getProperties().get("errors"), problem.getTitle()));
    }
  }

  @Test
  void ownFormatIsTheSameBytes() {
    try (Stacks formatted =
        Stacks.start(Failing.class, Inputs.class, Format.class, "result.web.scope=all")) {
      assertThat(
              List.of(
                  formatted.same(app -> app.get("/fail/bare")),
                  formatted.same(app -> app.post("/other", "{\"item_count\":1}")),
                  formatted.same(app -> app.get("/nowhere"))))
          .allMatch(reply -> reply.body().startsWith("{\"errors\":"))
          .map(Reply::status)
          .containsExactly(500, 400, 404);
    }
  }
}
