package com.example.compatibility.web;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;

import com.example.compatibility.Bank;
import com.example.compatibility.BankError;
import io.github.resultify.Result;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
class BankController {

  record Account(String ownerName) {}

  record Statement(List<Result<Account, BankError.Overdrawn>> lines) {}

  private final Bank bank;

  BankController(Bank bank) {
    this.bank = bank;
  }

  @GetMapping("/plain")
  ResponseEntity<Account> plain() {
    return ResponseEntity.ok().eTag("\"1\"").body(new Account("a"));
  }

  @GetMapping("/ok")
  ResponseEntity<Result<Account, BankError>> account() {
    return ResponseEntity.ok().eTag("\"1\"").body(ok(new Account("a")));
  }

  @PostMapping("/withdrawals/{cents}")
  Result<@Nullable Void, BankError> withdraw(@PathVariable int cents) throws IOException {
    return bank.withdraw(cents).flatMap(done -> ok());
  }

  @GetMapping(path = "/export", produces = "text/csv")
  CompletableFuture<ResponseEntity<Result<String, List<BankError>>>> export() {
    return CompletableFuture.supplyAsync(
        () ->
            ResponseEntity.ok()
                .eTag("\"1\"")
                .header("X-Trace", "7")
                .body(err(List.of(new BankError.Frozen(), new BankError.Overdrawn(1)))));
  }

  @GetMapping("/future-as-body")
  ResponseEntity<CompletableFuture<Result<Account, BankError>>> futureAsBody() {
    return ResponseEntity.ok(CompletableFuture.completedFuture(frozen()));
  }

  @GetMapping("/authored")
  Result<@Nullable Void, ResponseStatusException> authored() {
    return err(new ResponseStatusException(HttpStatus.GONE, "Closed"));
  }

  @PostMapping("/statements")
  Statement echo(@RequestBody Statement statement) {
    return statement;
  }

  @GetMapping("/statusless")
  HttpEntity<Optional<Result<Account, BankError>>> statusless() {
    return new HttpEntity<>(Optional.of(ok(new Account("a"))));
  }

  @GetMapping("/frozen")
  Result<Account, BankError> frozen() {
    return err(new BankError.Frozen());
  }

  @GetMapping("/handled")
  Result<Account, Exception> handled() {
    return err(new ArithmeticException());
  }

  @ExceptionHandler
  Result<Account, BankError> handle(ArithmeticException exception) {
    return frozen();
  }
}
