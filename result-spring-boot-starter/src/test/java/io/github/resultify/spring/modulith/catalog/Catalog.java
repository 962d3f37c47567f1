package io.github.resultify.spring.modulith.catalog;

import io.github.resultify.Result;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Catalog {

  record NoBook() {}

  @GetMapping("/catalog")
  Result<String, NoBook> get() {
    return Result.err(new NoBook());
  }
}
