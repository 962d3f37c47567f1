package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.vavr.control.Either;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.test.util.AopTestUtils;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** Vavr's types and three home-made ones, in each wrapper, through each feature. */
@ParameterizedClass
@ValueSource(
    classes = {
      Wrapped.OfEither.class,
      Wrapped.OfAttempt.class,
      Wrapped.OfValidation.class,
      Wrapped.OfVerdict.class,
      Wrapped.OfOutcome.class,
      Wrapped.OfAnswer.class
    })
class TypesByFeaturesTest {

  private static final List<String> WRAPPERS =
      List.of("bare", "entity", "optional", "future", "mono");

  private static Stacks stacks;
  private static TestApp app;

  @Parameter Class<? extends Wrapped<?>> type;

  @EnableCaching
  static class Setup {
    volatile Object body;

    @Bean
    CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }

    @Bean
    org.springframework.web.servlet.function.RouterFunction<?> servletRoutes() {
      return org.springframework.web.servlet.function.RouterFunctions.route()
          .GET(
              "/route",
              request -> org.springframework.web.servlet.function.ServerResponse.ok().body(body))
          .GET(
              "/lateRoute",
              request ->
                  org.springframework.web.servlet.function.ServerResponse.ok()
                      .body(Mono.just(body)))
          .build();
    }

    @Bean
    RouterFunction<?> reactiveRoutes() {
      return RouterFunctions.route()
          .GET("/route", request -> ServerResponse.ok().bodyValue(body))
          .GET("/lateRoute", request -> ServerResponse.ok().body(Mono.just(body), Object.class))
          .build();
    }
  }

  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Docs {}

  /** What the Result form of these handlers looks like. */
  @RestController
  static class Reference {
    @GetMapping("/result")
    Result<Wrapped.Item, Wrapped.Gone> result() {
      return Result.err(new Wrapped.Gone());
    }

    @GetMapping("/resultOfThrowable")
    Result<Wrapped.Item, Throwable> resultOfThrowable() {
      return Result.err(new Wrapped.Lost());
    }
  }

  /** springdoc gives the schema of a result type to these error responses too. */
  @RestController
  static class Declaring {
    @GetMapping("/declaring/result")
    @ApiResponse(responseCode = "409")
    Result<Wrapped.Item, Wrapped.Gone> result() {
      return Result.ok(Wrapped.ITEM);
    }

    @GetMapping("/declaring/either")
    @ApiResponse(responseCode = "409")
    Either<Wrapped.Gone, Wrapped.Item> either() {
      return Either.right(Wrapped.ITEM);
    }

    @ExceptionHandler
    @ResponseStatus(HttpStatus.LOCKED)
    Either<Wrapped.Gone, Wrapped.Item> handle(ArithmeticException failure) {
      return Either.left(new Wrapped.Gone());
    }
  }

  private static Object[] parts(Object... more) {
    return Stream.concat(
            Stream.of(Wrapped.class.getDeclaredClasses()).filter(Wrapped.class::isAssignableFrom),
            Stream.concat(
                Stream.of(more),
                Stream.of(
                    Setup.class,
                    Jobs.class,
                    Reference.class,
                    Wrapped.TYPES,
                    "result.web.statuses.gone=410",
                    "result.web.statuses.lost=410")))
        .toArray();
  }

  @BeforeAll
  static void start() {
    app = TestApp.start(parts(Docs.class, Declaring.class));
    stacks = new Stacks(app, TestApp.startReactive(parts()));
  }

  @AfterAll
  static void stop() {
    stacks.close();
  }

  private Wrapped<?> target(TestApp on) {
    return AopTestUtils.getUltimateTargetObject(on.bean(type));
  }

  private void given(Object result) {
    for (TestApp one : stacks.both()) {
      target(one).give(result, one.bean(Jobs.class));
      one.bean(Setup.class).body = result;
      one.bean(CacheManager.class).getCache("c").clear();
      one.bean(Jobs.class).jdbc.sql("delete from job").update();
    }
  }

  private String path(String wrapper) {
    return type.getAnnotation(RequestMapping.class).value()[0] + "/" + wrapper;
  }

  private List<String> paths() {
    return Stream.concat(WRAPPERS.stream().map(this::path), Stream.of("/route", "/lateRoute"))
        .toList();
  }

  private String reference() {
    return type == Wrapped.OfAttempt.class ? "/resultOfThrowable" : "/result";
  }

  private Object call(String wrapper) {
    Object returned = ReflectionTestUtils.invokeMethod(app.bean(type), wrapper);
    if (returned instanceof Mono<?> mono) {
      return mono.block();
    }
    if (returned instanceof CompletableFuture<?> future) {
      return future.join();
    }
    if (returned instanceof Optional<?> optional) {
      return optional.orElseThrow();
    }
    return returned instanceof ResponseEntity<?> entity ? entity.getBody() : returned;
  }

  @Test
  void successIsSentAsItsValue() {
    given(target(app).success());
    for (String path : paths()) {
      assertThat(stacks.same(on -> on.get(path)))
          .as(path)
          .returns(200, Reply::status)
          .returns("{\"name\":\"a\"}", Reply::body);
    }
  }

  @Test
  void failureIsSentAsTheProblemOfAnErr() {
    given(target(app).failure());
    String problem = app.get(reference()).body();
    for (String path : paths()) {
      assertThat(stacks.same(on -> on.get(path)))
          .as(path)
          .returns(410, Reply::status)
          .returns(problem.replace(reference(), path), Reply::body);
    }
  }

  /** A blocking transaction does not wait for a Mono, which start-up warns of. */
  @Test
  void failureRollsBackAndTheCallerGetsTheVeryObject() {
    for (String wrapper : List.of("bare", "entity", "optional", "future")) {
      Object failure = target(app).failure();
      given(failure);
      assertThat(call(wrapper)).isSameAs(failure);
      assertThat(app.bean(Jobs.class).fateOf("row:ok").rows()).as(wrapper).isZero();

      Object success = target(app).success();
      given(success);
      assertThat(call(wrapper)).isSameAs(success);
      assertThat(app.bean(Jobs.class).fateOf("row:ok").rows()).as(wrapper).isOne();
    }
    assertThat(ResultInventory.of(app.context()).report().warnings())
        .anyMatch(
            warning ->
                warning.message().contains(type.getSimpleName() + ".mono()")
                    && warning.message().contains("its transaction commits"));
  }

  @Test
  void onlyASuccessIsCached() {
    for (String wrapper : WRAPPERS) {
      Object failure = target(app).failure();
      Object success = target(app).success();
      given(failure);
      assertThat(call(wrapper)).isSameAs(failure);
      target(app).give(success, app.bean(Jobs.class));
      assertThat(call(wrapper)).as(wrapper).isSameAs(success);
      target(app).give(failure, app.bean(Jobs.class));
      assertThat(call(wrapper)).as(wrapper).isSameAs(success);
    }
  }

  @Test
  void openApiIsThatOfAResult() {
    JsonNode docs = app.get("/v3/api-docs").json();
    JsonNode expected = docs.get("paths").get(reference()).at("/get/responses");
    assertThat(expected.at("/200").toString()).contains("#/components/schemas/Item");
    for (String wrapper : WRAPPERS) {
      assertThat(docs.get("paths").get(path(wrapper)).at("/get/responses"))
          .as(wrapper)
          .isEqualTo(expected);
    }
    assertThat(docs.at("/paths/~1declaring~1either/get/responses"))
        .isEqualTo(docs.at("/paths/~1declaring~1result/get/responses"));
    assertThat(docs.at("/paths/~1declaring~1either/get/responses").propertyNames())
        .contains("409", "423");
    assertThat(docs.at("/components/schemas").propertyNames())
        .noneMatch(name -> name.matches("(Either|Try|Validation|Verdict|Outcome|Answer).*Item.*"));
  }
}
