package com.example.shop.catalog;

import com.example.shop.catalog.CatalogError.InsufficientStock;
import com.example.shop.catalog.CatalogError.ProductNotFound;
import io.github.resultify.Result;
import java.util.List;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The products in the database. Other features can only reserve one. */
@Repository
public class Products {

  private final JdbcClient jdbc;

  Products(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  List<Product> all() {
    return jdbc.sql("select * from product order by id")
        .query(new DataClassRowMapper<>(Product.class))
        .list();
  }

  Result<Product, ProductNotFound> find(long id) {
    return Result.fromOptional(
        jdbc.sql("select * from product where id = ?").param(id).query(Product.class).optional(),
        () -> new ProductNotFound(id));
  }

  Result<Product, ProductNotFound> restock(long id, int quantity) {
    jdbc.sql("update product set stock = stock + ? where id = ?").params(quantity, id).update();
    return find(id);
  }

  /** Checks and takes the stock in one statement, so that concurrent orders cannot oversell. */
  public Result<Product, CatalogError> reserve(long id, int quantity) {
    int taken =
        jdbc.sql(
                "update product set stock = stock - :quantity where id = :id and stock >= :quantity")
            .param("id", id)
            .param("quantity", quantity)
            .update();
    return Result.widenErr(find(id), CatalogError.class)
        .ensure(product -> taken == 1, product -> new InsufficientStock(quantity, product.stock()));
  }
}
