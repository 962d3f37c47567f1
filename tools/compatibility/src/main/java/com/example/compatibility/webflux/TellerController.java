package com.example.compatibility.webflux;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;

import com.example.compatibility.BankError;
import io.github.resultify.Result;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
class TellerController {

  record Account(@NotBlank String ownerName) {}

  @GetMapping("/plain")
  Flux<Account> plain() {
    return Flux.just(new Account("a"));
  }

  @GetMapping("/ok")
  Mono<Result<Flux<Account>, BankError>> accounts() {
    return Mono.just(ok(plain()));
  }

  @PostMapping("/accounts")
  Mono<Result<@Nullable Void, BankError>> open(@Valid @RequestBody Account account) {
    return Mono.just(ok());
  }

  @GetMapping("/overdrawn")
  Mono<ResponseEntity<Result<Account, BankError>>> overdrawn(
      org.springframework.http.server.reactive.ServerHttpResponse response) {
    response.getHeaders().setETag("\"1\"");
    return Mono.just(
        ResponseEntity.ok().header("X-Trace", "7").body(err(new BankError.Overdrawn(3))));
  }

  @GetMapping("/thrown")
  Account thrown() {
    Result<Account, BankError> frozen = err(new BankError.Frozen());
    return frozen.orThrow();
  }

  @GetMapping("/handled")
  Result<Account, Exception> handled() {
    return err(new ArithmeticException());
  }

  @ExceptionHandler
  ResponseEntity<String> handle(ArithmeticException exception) {
    return ResponseEntity.status(418).body("handled");
  }

  /** Must not get the exception of orThrow(). */
  @ExceptionHandler
  ResponseEntity<String> any(RuntimeException exception) {
    if (exception instanceof ErrorResponse) {
      throw exception;
    }
    return ResponseEntity.status(599).build();
  }
}
