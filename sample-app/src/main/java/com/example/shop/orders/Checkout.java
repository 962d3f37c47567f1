package com.example.shop.orders;

import com.example.shop.catalog.Product;
import com.example.shop.catalog.Products;
import com.example.shop.orders.OrderError.InvalidQuantity;
import com.example.shop.orders.OrderError.NotSignedIn;
import com.example.shop.payments.Payments;
import io.github.resultify.Result;
import io.github.resultify.action.Action;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class Checkout {

  private static final int MAX_QUANTITY = 100;

  private record Basket(String customer, Product product) {}

  private final Payments payments;
  private final Orders orders;
  private final Action<OrderRequest, Order, OrderError> action;

  Checkout(Products products, Payments payments, Orders orders) {
    this.payments = payments;
    this.orders = orders;
    Action.Builder<OrderRequest, @Nullable Void, OrderError> steps = Action.builder();
    this.action =
        steps
            .check((request, none) -> validate(request))
            .with((request, none) -> identifyCustomer())
            .with(
                (request, customer) ->
                    products
                        .reserve(request.productId(), request.quantity())
                        .mapErr(OrderError.Catalog::new),
                Basket::new)
            .handle(this::pay);
  }

  /** An Err from the payment rolls the reservation back. */
  @Transactional
  Result<Order, OrderError> place(OrderRequest request) {
    return action.apply(request);
  }

  private static Result<@Nullable Void, InvalidQuantity> validate(OrderRequest request) {
    int quantity = request.quantity();
    return Result.require(
        quantity >= 1 && quantity <= MAX_QUANTITY,
        () -> new InvalidQuantity(quantity, MAX_QUANTITY));
  }

  private static Result<String, NotSignedIn> identifyCustomer() {
    return Result.fromNullable(
            SecurityContextHolder.getContext().getAuthentication(), NotSignedIn::new)
        .map(Authentication::getName);
  }

  private Result<Order, OrderError> pay(OrderRequest request, Basket basket) {
    BigDecimal total = basket.product().price().multiply(BigDecimal.valueOf(request.quantity()));
    return payments
        .charge(request.card(), total)
        .map(
            reference ->
                orders.add(
                    basket.customer(), request.productId(), request.quantity(), total, reference))
        .mapErr(OrderError.Payment::new);
  }
}
