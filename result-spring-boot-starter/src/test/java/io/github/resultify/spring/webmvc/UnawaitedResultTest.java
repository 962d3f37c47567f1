package io.github.resultify.spring.webmvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Spring MVC would write a Mono or future that it does not wait for as a bean, with a 200. */
class UnawaitedResultTest {

  @RestController
  static class Handlers {
    @GetMapping("/optional")
    Optional<Mono<Result<String, String>>> optional() {
      return Optional.of(Mono.just(Result.err("no")));
    }

    @GetMapping("/callable")
    ResponseEntity<Callable<Result<String, String>>> callable() {
      return ResponseEntity.ok(() -> Result.err("no"));
    }

    @GetMapping("/late")
    Mono<Optional<CompletableFuture<Result<String, String>>>> late() {
      return Mono.just(Optional.of(CompletableFuture.completedFuture(Result.err("no"))));
    }
  }

  @AutoClose private static final TestApp APP = TestApp.start(Handlers.class);

  @ParameterizedTest
  @ValueSource(strings = {"optional", "callable", "late"})
  void requestFailsAndTheLogSaysWhy(String form) {
    LogCapture log = LogCapture.of(() -> assertThat(APP.get("/" + form).status()).isEqualTo(500));
    assertThat(log.alarms())
        .first()
        .asString()
        .contains("does not wait for the Result of " + form + "()");
  }
}
