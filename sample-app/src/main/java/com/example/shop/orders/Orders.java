package com.example.shop.orders;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import java.math.BigDecimal;
import java.util.List;
import org.springframework.jdbc.core.DataClassRowMapper;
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

  Order add(
      String customer, long productId, int quantity, BigDecimal total, String paymentReference) {
    KeyHolder key = new GeneratedKeyHolder();
    jdbc.sql(
            "insert into orders (customer, product_id, quantity, total, payment_reference) values (?, ?, ?, ?, ?)")
        .params(customer, productId, quantity, total, paymentReference)
        .update(key, "id");
    return new Order(
        requireNonNull(key.getKey()).longValue(), productId, quantity, total, paymentReference);
  }

  /** Returns a customer's hundred newest orders. */
  List<Order> of(String customer) {
    return jdbc.sql("select * from orders where customer = ? order by id desc limit 100")
        .param(customer)
        .query(new DataClassRowMapper<>(Order.class))
        .list();
  }

  /** Another customer's order is not found either. */
  Result<Order, OrderNotFound> find(String customer, long id) {
    return Result.fromOptional(
        jdbc.sql("select * from orders where customer = ? and id = ?")
            .params(customer, id)
            .query(Order.class)
            .optional(),
        () -> new OrderNotFound(id));
  }
}
