package com.example.shop;

import com.example.shop.OrderError.InvalidQuantity;
import io.github.resultify.Result;
import java.math.BigDecimal;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class Checkout {

  private static final int MAX_QUANTITY = 100;

  private final Products products;
  private final Payments payments;
  private final Orders orders;

  Checkout(Products products, Payments payments, Orders orders) {
    this.products = products;
    this.payments = payments;
    this.orders = orders;
  }

  /** An Err from the payment rolls the reservation back. */
  @Transactional
  Result<Order, OrderError> place(String customer, OrderRequest request) {
    if (request.quantity() < 1 || request.quantity() > MAX_QUANTITY) {
      return Result.err(new InvalidQuantity(request.quantity(), MAX_QUANTITY));
    }
    return products
        .reserve(request.productId(), request.quantity())
        .flatMap(product -> pay(customer, request, product));
  }

  private Result<Order, PaymentError> pay(String customer, OrderRequest request, Product product) {
    BigDecimal total = product.price().multiply(BigDecimal.valueOf(request.quantity()));
    return payments
        .charge(request.card(), total)
        .map(reference -> orders.add(customer, product.id(), request.quantity(), total, reference));
  }
}
