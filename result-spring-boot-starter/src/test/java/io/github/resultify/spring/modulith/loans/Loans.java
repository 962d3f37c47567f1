package io.github.resultify.spring.modulith.loans;

import io.github.resultify.Result;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Loans {

  record NoBooks() {}

  @GetMapping("/loans")
  Result<String, NoBooks> get() {
    return Result.err(new NoBooks());
  }
}
