package io.github.resultify.spring.internal.web;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.aop.Resultify;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.Min;
import java.io.EOFException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;

/** An Err that holds an exception without a status goes the way of the throw. */
class ExceptionInErrTest {

  private static TestApp app;

  static class Missing extends RuntimeException {}

  static final class Unknown extends Missing {}

  static class Declined extends Exception {}

  static class Returned extends RuntimeException {}

  static class Mapped extends Missing {}

  @ResponseStatus(HttpStatus.GONE)
  static class Gone extends RuntimeException {}

  @Order(1)
  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler
    ResponseEntity<String> any(Exception ex) {
      return ResponseEntity.status(599).body("any");
    }
  }

  @Order(2)
  @RestControllerAdvice
  static class Specific {
    @ExceptionHandler
    ResponseEntity<String> missing(Missing ex, HttpServletRequest request) {
      return ResponseEntity.status(404).body("missing " + request.getRequestURI());
    }

    @ExceptionHandler
    String declined(Declined ex) throws Declined {
      throw ex;
    }

    @ExceptionHandler
    Result<String, Exception> returned(Returned ex) {
      return err(ex);
    }
  }

  @Validated
  @Resultify
  @RestController
  static class Capturing {
    @GetMapping("/page")
    Result<Integer, Exception> page(@RequestParam @Min(1) int page) {
      return ok(page);
    }

    @GetMapping("/join")
    Result<Object, Exception> join() {
      return ok(
          CompletableFuture.failedFuture(new ResponseStatusException(HttpStatus.CONFLICT, "Taken"))
              .join());
    }
  }

  static class Validation {
    @Bean
    static MethodValidationPostProcessor validation() {
      MethodValidationPostProcessor validation = new MethodValidationPostProcessor();
      validation.setProxyTargetClass(true);
      return validation;
    }
  }

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Echo.class,
            Capturing.class,
            Validation.class,
            CatchAll.class,
            Specific.class,
            "result.web.statuses.mapped=402",
            "result.web.statuses.EOFException=503");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void causeWithAStatusCounts() {
    assertThat(app.get("/join"))
        .returns(409, Reply::status)
        .returns("Taken", reply -> reply.at("/detail"));
    assertThat(Echo.fail(app, new ExecutionException(new IllegalStateException(new Gone()))))
        .isEqualTo(Echo.fail(app, new Gone()));
    assertThat(Echo.fail(app, new UncheckedIOException(new EOFException())).status())
        .isEqualTo(503);
    assertThat(Echo.fail(app, List.of(new CompletionException(new Gone()))).status())
        .isEqualTo(410);
  }

  @Test
  void ownHandlerAnswersEvenBehindACatchAll() {
    assertThat(
            List.of(
                Echo.fail(app, new Unknown()),
                Echo.fail(app, new CompletionException(new Missing()))))
        .allSatisfy(
            reply ->
                assertThat(reply)
                    .returns(404, Reply::status)
                    .returns("missing /fail", Reply::body));
    assertThat(Echo.failAt(app, "/csv", new Missing()).status()).isEqualTo(404);
  }

  @Test
  void statusOfItsOwnComesBeforeTheHandler() {
    assertThat(Echo.fail(app, new Mapped()).status()).isEqualTo(402);
  }

  @Test
  void catchAllDecliningHandlerAndReturnedErrLeaveTheProblem() {
    for (Exception error :
        List.of(new IllegalStateException("secret"), new Declined(), new Returned())) {
      LogCapture log =
          LogCapture.of(
              () ->
                  assertThat(Echo.fail(app, error))
                      .returns(500, Reply::status)
                      .returns("internal_error", reply -> reply.at("/code")));
      assertThat(log.alarms()).hasSize(1);
    }
  }

  @Test
  void capturedValidationIsAnInvalidRequest() {
    assertThat(app.get("/page?page=0"))
        .returns(400, Reply::status)
        .returns("page", reply -> reply.at("/errors/0/parameter"));
  }

  @RestController
  static class Finding {
    @GetMapping("/find")
    Result<String, Unknown> find() {
      return err(new Unknown());
    }
  }

  @Test
  void startUpCheckCountsTheHandler() {
    try (TestApp strict =
        TestApp.start(Finding.class, Specific.class, "result.web.unmapped=fail")) {
      assertThat(strict.get("/find").status()).isEqualTo(404);
    }
    assertThatThrownBy(
            () -> TestApp.start(Finding.class, CatchAll.class, "result.web.unmapped=fail"))
        .hasStackTraceContaining("Unknown");
  }
}
