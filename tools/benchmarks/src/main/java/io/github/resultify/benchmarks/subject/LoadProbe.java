package io.github.resultify.benchmarks.subject;

import static io.github.resultify.Result.err;

import io.github.resultify.Result;
import jakarta.servlet.http.HttpServletRequest;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Joins the shop for the load run, with what the shop lacks: free text as an error, and totals. */
@RestController
public class LoadProbe {

  private final DataSource database;

  LoadProbe(DataSource database) {
    this.database = database;
  }

  @GetMapping("/probe/errors/{text}")
  Result<String, String> fail(@PathVariable String text, HttpServletRequest request) {
    // The shop narrows every language down to its two; most applications do not.
    LocaleContextHolder.setLocale(request.getLocale());
    return err(text);
  }

  @GetMapping("/probe/sold")
  long sold() throws SQLException {
    return number("select coalesce(sum(quantity), 0) from orders");
  }

  @GetMapping("/probe/stock")
  long stock() throws SQLException {
    return number("select sum(stock) from product");
  }

  private long number(String sql) throws SQLException {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getLong(1);
    }
  }
}
