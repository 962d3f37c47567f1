package com.example.compatibility;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Meets transactions, caches and {@code @Resultify}. */
@Service
public class Bank {

  private final JdbcClient jdbc;
  private final AtomicInteger lookups = new AtomicInteger();

  Bank(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  /** Writes first, and only then finds out whether it should have. */
  @Resultify
  @Transactional
  public Result<Integer, BankError> withdraw(int cents) throws IOException {
    jdbc.sql("insert into withdrawal values (?)").param(cents).update();
    if (cents < 0) {
      throw new IOException("secret host");
    }
    return cents > 100 ? err(new BankError.Overdrawn(cents - 100)) : ok(cents);
  }

  /** Fails on every odd call. */
  @Cacheable(cacheNames = "rates", sync = true)
  public Result<Integer, BankError> rate(String currency) {
    int call = lookups.incrementAndGet();
    return call % 2 == 1 ? err(new BankError.Frozen()) : ok(call);
  }

  /** Fails on every odd call. */
  @Cacheable("fees")
  public CompletableFuture<Result<Integer, BankError>> fee(String currency) {
    return completedFuture(rate(currency));
  }
}
