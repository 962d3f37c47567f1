package io.github.resultify.spring.webmvc;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.http.ThrowsErr;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** A thrown ErrException is answered as its Err. */
class OrThrowTest {

  private static TestApp app;

  sealed interface OwnerError {}

  record NoOwner(int id) implements OwnerError {}

  record Banned() implements OwnerError {}

  @RestController
  static class Throwing {
    volatile Object error;

    @GetMapping("/fail/{how}")
    Object fail(@PathVariable String how) {
      Supplier<Object> work = () -> err(error).orThrow();
      return switch (how) {
        case "returned" -> err(error);
        case "thrown" -> work.get();
        case "future" -> CompletableFuture.supplyAsync(work);
        case "joined" -> CompletableFuture.supplyAsync(work).join();
        case "mono" -> Mono.fromSupplier(work);
        case "caught" -> Result.from(work::get);
        default ->
            throw new ResponseStatusException(HttpStatus.GONE, null, catchThrowable(work::get));
      };
    }
  }

  @RestController
  static class Naming {
    @GetMapping("/named")
    String named(boolean decline) {
      return Result.<String, Object>err(decline ? new NoOwner(1) : new Banned()).orThrow();
    }

    @ExceptionHandler
    String handle(ErrException thrown) {
      if (thrown.error() instanceof NoOwner) {
        throw thrown;
      }
      return "handled";
    }
  }

  @RestControllerAdvice
  static class Advice {
    @ExceptionHandler
    ResponseEntity<String> any(RuntimeException ex) {
      return ResponseEntity.status(599).body("any");
    }

    @ExceptionHandler
    ResponseEntity<String> io(IOException ex) {
      return ResponseEntity.status(507).body("io");
    }
  }

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Throwing.class, Naming.class, Advice.class, "result.web.statuses.no_owner=404");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  static Stream<Object> errors() {
    return Stream.of(
        new NoOwner(1),
        List.of(new NoOwner(1), new NoOwner(2)),
        new Banned(),
        new IOException(),
        new IllegalStateException(),
        ResponseEntity.status(418).body("tea"),
        ProblemDetail.forStatus(409),
        null);
  }

  @ParameterizedTest
  @MethodSource("errors")
  void answerIsThatOfTheReturnedErr(Object error) {
    app.bean(Throwing.class).error = error;
    Reply returned = app.get("/fail/returned");

    assertThat(returned.status()).isBetween(400, 507);
    for (String how : List.of("thrown", "future", "joined", "mono", "caught")) {
      Reply reply = app.get("/fail/" + how);
      assertThat(reply.status()).as(how).isEqualTo(returned.status());
      assertThat(reply.header("Content-Type")).isEqualTo(returned.header("Content-Type"));
      assertThat(reply.body()).isEqualTo(returned.body().replace("returned", how));
    }
  }

  @Test
  void handlerThatNamesItComesFirstAndMayDecline() {
    assertThat(app.get("/named?decline=false").body()).isEqualTo("handled");
    assertThat(app.get("/named?decline=true").at("/code")).isEqualTo("no_owner");
  }

  @Test
  void exceptionThatTranslatesItKeepsItsOwnWay() {
    assertThat(app.get("/fail/translated").status()).isEqualTo(599);
  }

  static class Owners {
    @Resultify(on = ErrException.class)
    Result<String, OwnerError> name(Object error) {
      return ok(Result.<String, Object>err(error).orThrow());
    }
  }

  @Test
  void resultifyTurnsItBackIfItsErrorFits() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean(Owners.class)
        .run(
            context -> {
              assertThat(context.getBean(Owners.class).name(new Banned()))
                  .isEqualTo(err(new Banned()));
              assertThatThrownBy(() -> context.getBean(Owners.class).name("other"))
                  .isInstanceOf(ErrException.class);
            });
  }

  @ThrowsErr(OwnerError.class)
  @RestController
  static class Declaring {
    @GetMapping("/owner")
    String owner() {
      return "";
    }
  }

  @Test
  void startUpKnowsTheErrorsOfTheAnnotationAndOfServices() {
    WebApplicationContextRunner runner =
        new WebApplicationContextRunner()
            .withConfiguration(TestApp.starter())
            .withConfiguration(AutoConfigurations.of(WebMvcAutoConfiguration.class))
            .withPropertyValues("result.web.statuses.no_owner=404");

    assertThat(
            LogCapture.of(
                    () ->
                        runner
                            .withBean(Declaring.class)
                            .run(context -> assertThat(context).hasNotFailed()))
                .starterEntries())
        .singleElement()
        .asString()
        .contains("Declaring.owner(): OrThrowTest.Banned");
    assertThat(
            LogCapture.of(
                    () ->
                        runner
                            .withBean(Owners.class)
                            .run(context -> assertThat(context).hasNotFailed()))
                .starterEntries())
        .isEmpty();
  }
}
