package io.github.resultify.benchmarks.subject;

import io.github.resultify.benchmarks.subject.Endpoints.Product;
import io.github.resultify.benchmarks.subject.Endpoints.ProductNotFound;
import io.vavr.control.Either;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A controller of its own, because most measured applications lack Vavr. */
@RestController
@ConditionalOnProperty("result.types")
class VavrEndpoints {

  @GetMapping("/left/{id}")
  Either<ProductNotFound, Product> missing(@PathVariable long id) {
    return Either.left(new ProductNotFound(id));
  }
}
