package io.github.resultify.spring.twin.http;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.github.resultify.Result;
import io.vavr.control.Either;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

/** What every handler of the catalogue does: it writes a row in a transaction, and then ends. */
@EnableTransactionManagement
class Work {

  enum Ending {
    SUCCEEDS,
    FAILS,
    FAILS_BY_OR_THROW,
    IS_EMPTY,
    THROWS,
    THROWS_HANDLED,
    THROWS_REDIRECT,
    THROWS_NOT_MODIFIED,
    THROWS_WRAPPED_STATUS,
    IS_DENIED
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  public interface Item {}

  public record Book(String title) implements Item {}

  record OnLoan() {}

  static class Handled extends RuntimeException {}

  /** How often the work ran, and how many rows it committed. */
  record Effects(int runs, int rows) {}

  private final DataSource database =
      new SingleConnectionDataSource("jdbc:h2:mem:" + UUID.randomUUID(), true);
  private final JdbcClient jdbc = JdbcClient.create(database);
  private final AtomicInteger runs = new AtomicInteger();

  Work() {
    jdbc.sql("create table loan (id int)").update();
  }

  @Bean
  PlatformTransactionManager transactionManager() {
    return new JdbcTransactionManager(database);
  }

  @Transactional
  public <T> T plain(Ending ending, T value) {
    write();
    return switch (ending) {
      case SUCCEEDS -> value;
      case IS_EMPTY -> null;
      case FAILS, FAILS_BY_OR_THROW -> throw new ResponseStatusException(HttpStatus.CONFLICT);
      default -> throw thrownFor(ending);
    };
  }

  @Transactional
  public <T> Result<T, OnLoan> result(Ending ending, T value) {
    write();
    return switch (ending) {
      case SUCCEEDS -> Result.ok(value);
      case IS_EMPTY -> Result.ok(null);
      case FAILS -> Result.err(new OnLoan());
      case FAILS_BY_OR_THROW -> Result.ok(Result.<T, OnLoan>err(new OnLoan()).orThrow());
      default -> throw thrownFor(ending);
    };
  }

  @Transactional
  public <T> Either<OnLoan, T> either(Ending ending, T value) {
    Result<T, OnLoan> result =
        result(ending == Ending.FAILS_BY_OR_THROW ? Ending.FAILS : ending, value);
    return result.isOk() ? Either.right(result.unwrap()) : Either.left(result.unwrapErr());
  }

  private void write() {
    runs.incrementAndGet();
    jdbc.sql("insert into loan values (1)").update();
  }

  private static RuntimeException thrownFor(Ending ending) {
    return switch (ending) {
      case THROWS_HANDLED -> new Handled();
      case THROWS_REDIRECT -> new ResponseStatusException(HttpStatus.FOUND);
      case THROWS_NOT_MODIFIED -> new ResponseStatusException(HttpStatus.NOT_MODIFIED);
      case THROWS_WRAPPED_STATUS ->
          new IllegalArgumentException("wrapped", new ResponseStatusException(HttpStatus.GONE));
      case IS_DENIED -> new org.springframework.security.access.AccessDeniedException("denied");
      default -> new IllegalStateException("broken");
    };
  }

  /** Returns the effects since the last call. */
  public Effects takeEffects() {
    return new Effects(runs.getAndSet(0), jdbc.sql("delete from loan").update());
  }
}
