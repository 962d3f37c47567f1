package com.example.shop;

import com.example.shop.Orders.OrderNotFound;
import io.github.resultify.Result;
import jakarta.validation.Valid;
import java.net.URI;
import java.security.Principal;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/orders")
class OrderController {

  private final Checkout checkout;
  private final Orders orders;

  OrderController(Checkout checkout, Orders orders) {
    this.checkout = checkout;
    this.orders = orders;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Result<ResponseEntity<Order>, OrderError> place(
      Principal customer, @Valid @RequestBody OrderRequest request) {
    return checkout
        .place(customer.getName(), request)
        .map(order -> ResponseEntity.created(URI.create("/orders/" + order.id())).body(order));
  }

  @GetMapping
  List<Order> list(Principal customer) {
    return orders.of(customer.getName());
  }

  @GetMapping("/{id}")
  Result<Order, OrderNotFound> order(Principal customer, @PathVariable long id) {
    return orders.find(customer.getName(), id);
  }
}
