package io.github.resultify.spring.internal.status;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp.Reply;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Mono;

/** The rules that come just before the default status, on both web stacks. */
class LastRulesTest {

  record Unmapped(String name) {}

  record Mapped() {}

  record Late() {}

  static class Missing extends RuntimeException {}

  @RestController
  static class Handlers {
    @GetMapping("/entity")
    ResponseEntity<Result<String, Unmapped>> entity() {
      return ResponseEntity.status(409).body(err(new Unmapped("a")));
    }

    @GetMapping("/lateEntity")
    Mono<ResponseEntity<Result<String, Unmapped>>> lateEntity() {
      return Mono.fromSupplier(this::entity);
    }

    @GetMapping("/lateBody")
    ResponseEntity<Mono<Result<String, Unmapped>>> lateBody() {
      return ResponseEntity.status(409).body(Mono.fromSupplier(() -> err(new Unmapped("a"))));
    }

    @GetMapping("/mapped")
    ResponseEntity<Result<String, Mapped>> mapped() {
      return ResponseEntity.status(409).body(err(new Mapped()));
    }

    @GetMapping("/created")
    ResponseEntity<Result<String, Unmapped>> created() {
      return ResponseEntity.status(201).body(err(new Unmapped("a")));
    }

    @GetMapping("/handled")
    String handled() {
      throw new Missing();
    }

    @ExceptionHandler
    @ResponseStatus(HttpStatus.NOT_FOUND)
    Result<Void, Unmapped> onMissing(Missing missing) {
      return err(new Unmapped("a"));
    }

    @GetMapping("/status")
    Result<String, HttpStatus> status() {
      return err(HttpStatus.NOT_FOUND);
    }

    @GetMapping("/success")
    Result<String, HttpStatus> success() {
      return err(HttpStatus.OK);
    }

    @GetMapping("/sentences")
    Result<String, List<String>> sentences() {
      return err(List.of("The name is empty.", "The age is negative."));
    }

    @GetMapping("/differing")
    Result<String, List<Object>> differing() {
      return err(List.of(new Mapped(), new Late()));
    }

    @GetMapping("/alike")
    Result<String, List<Object>> alike() {
      return err(List.of(new Mapped(), new Mapped()));
    }

    @GetMapping("/exceptions")
    Result<String, List<Exception>> exceptions() {
      return err(List.of(new IOException("secret")));
    }

    @Bean
    RouterFunction<ServerResponse> servletRoute() {
      return RouterFunctions.route()
          .GET("/route", request -> ServerResponse.status(409).body(err(new Unmapped("a"))))
          .build();
    }

    @Bean
    org.springframework.web.reactive.function.server.RouterFunction<?> reactiveRoute() {
      return org.springframework.web.reactive.function.server.RouterFunctions.route()
          .GET(
              "/route",
              request ->
                  org.springframework.web.reactive.function.server.ServerResponse.status(409)
                      .bodyValue(err(new Unmapped("a"))))
          .build();
    }
  }

  @AutoClose
  private static final Stacks STACKS =
      Stacks.start(
          Handlers.class,
          "result.web.statuses.mapped=410",
          "result.web.statuses.late=408",
          "result.web.statuses.multiple_errors=422");

  @ParameterizedTest
  @CsvSource({
    "entity, 409, unmapped",
    "lateEntity, 409, unmapped",
    "lateBody, 409, unmapped",
    "route, 409, unmapped",
    "handled, 404, unmapped",
    "mapped, 410, mapped",
    "created, 500, internal_error",
    "status, 404, not_found",
    "success, 500, internal_error",
    "sentences, 422, multiple_errors",
    "differing, 422, multiple_errors",
    "alike, 410, multiple_errors",
    "exceptions, 500, internal_error"
  })
  void errHasItsStatusAndCode(String path, int status, String code) {
    assertThat(STACKS.same(app -> app.get("/" + path)))
        .returns(status, Reply::status)
        .returns(code, reply -> reply.at("/code"));
  }
}
