package io.github.resultify.benchmarks.subject;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;

import io.github.resultify.Result;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** One small answer, in each of the ways that are compared. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import(Endpoints.OptionalParts.class)
@RestController
public class Endpoints {

  record Product(long id, String name, int stock) {}

  record ProductNotFound(long productId) {}

  static final class Handled extends RuntimeException {
    private final long id;

    Handled(long id) {
      this.id = id;
    }
  }

  @ResponseStatus(HttpStatus.NOT_FOUND)
  static final class Thrown extends RuntimeException {
    Thrown(long id) {
      super("There is no product " + id);
    }
  }

  /** Imports by name, so that the condition is read before the class is loaded. */
  static final class OptionalParts implements ImportSelector {
    @Override
    public String[] selectImports(AnnotationMetadata metadata) {
      String here = Endpoints.class.getPackageName();
      return new String[] {here + ".VavrEndpoints", here + ".Intercepting"};
    }
  }

  public static void main(String[] args) {
    SpringApplication.run(Endpoints.class, args);
  }

  /** Spring finds the converter sooner for the first parameter of a kind that it has seen. */
  @GetMapping("/first/{id}")
  long takeTheHeadStart(@PathVariable long id) {
    return id;
  }

  @GetMapping("/plain/{id}")
  Product plain(@PathVariable long id) {
    return new Product(id, "Teapot", 3);
  }

  @GetMapping("/ok/{id}")
  Result<Product, ProductNotFound> found(@PathVariable long id) {
    return ok(new Product(id, "Teapot", 3));
  }

  @GetMapping("/err/{id}")
  Result<Product, ProductNotFound> missing(@PathVariable long id) {
    return err(new ProductNotFound(id));
  }

  @GetMapping("/or-throw/{id}")
  Product orThrow(@PathVariable long id) {
    return missing(id).orThrow();
  }

  @GetMapping("/text/{text}")
  Result<Product, String> text(@PathVariable String text) {
    return err(text);
  }

  @GetMapping("/handled/{id}")
  Product handled(@PathVariable long id) {
    throw new Handled(id);
  }

  @GetMapping("/thrown/{id}")
  Product thrown(@PathVariable long id) {
    throw new Thrown(id);
  }

  @ExceptionHandler
  ProblemDetail handle(Handled failure) {
    ProblemDetail problem = ProblemDetail.forStatus(404);
    problem.setProperty("code", "product_not_found");
    problem.setProperty("data", new ProductNotFound(failure.id));
    return problem;
  }
}
