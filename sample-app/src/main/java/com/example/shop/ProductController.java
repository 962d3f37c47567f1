package com.example.shop;

import com.example.shop.OrderError.ProductNotFound;
import io.github.resultify.Result;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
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
}
