package com.example.tickets.readme;

import io.github.resultify.Result;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The example on the README's first screen. */
@Profile("readme")
@RestController
@RequestMapping("/products")
class ProductController {

  record Product(long id) {}

  record ProductNotFound(long productId) {}

  static class Products {
    Result<Product, ProductNotFound> find(long id) {
      return Result.err(new ProductNotFound(id));
    }
  }

  private final Products products = new Products();

  @GetMapping("/{id}")
  Result<Product, ProductNotFound> product(@PathVariable long id) {
    return products.find(id);
  }
}
