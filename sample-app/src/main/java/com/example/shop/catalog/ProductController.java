package com.example.shop.catalog;

import com.example.shop.catalog.CatalogError.ProductNotFound;
import io.github.resultify.Result;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/products")
class ProductController {

  private final Products products;

  ProductController(Products products) {
    this.products = products;
  }

  @GetMapping
  List<Product> list() {
    return products.all();
  }

  @GetMapping("/{id}")
  Result<Product, ProductNotFound> product(@PathVariable long id) {
    return products.find(id);
  }

  @PostMapping("/{id}/restock")
  @SecurityRequirement(name = "account")
  Result<Product, ProductNotFound> restock(
      @PathVariable long id, @Valid @RequestBody Delivery delivery) {
    return products.restock(id, delivery.quantity());
  }

  record Delivery(@Min(1) @Max(10_000) int quantity) {}
}
