package com.example.shop;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import java.math.BigDecimal;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.stereotype.Repository;

@Repository
class Orders {

  record OrderNotFound(long orderId) {}

  private final JdbcClient jdbc;

  Orders(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  Order add(long productId, int quantity, BigDecimal total, String paymentReference) {
    KeyHolder key = new GeneratedKeyHolder();
    jdbc.sql(
            "insert into orders (product_id, quantity, total, payment_reference) values (?, ?, ?, ?)")
        .params(productId, quantity, total, paymentReference)
        .update(key, "id");
    return new Order(
        requireNonNull(key.getKey()).longValue(), productId, quantity, total, paymentReference);
  }

  Result<Order, OrderNotFound> find(long id) {
    return Result.fromOptional(
        jdbc.sql("select * from orders where id = ?").param(id).query(Order.class).optional(),
        () -> new OrderNotFound(id));
  }
}
