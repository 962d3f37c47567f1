package io.github.resultify.benchmarks.subject;

import io.github.resultify.spring.cache.ResultCacheAutoConfiguration;
import io.github.resultify.spring.transaction.ResultTransactionAutoConfiguration;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;

/** Calls without a Result, over a transaction manager and a cache that cost next to nothing. */
public final class Advised {

  private Advised() {}

  static class Service {
    @Transactional
    int write(int number) {
      return number + 1;
    }

    @Cacheable("numbers")
    String read(int number) {
      return String.valueOf(number);
    }
  }

  @EnableTransactionManagement
  @EnableCaching
  static class Transactions extends AbstractPlatformTransactionManager {
    @Bean
    static CacheManager caches() {
      return new ConcurrentMapCacheManager();
    }

    @Override
    protected Object doGetTransaction() {
      return this;
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {}

    @Override
    protected void doCommit(DefaultTransactionStatus status) {}

    @Override
    protected void doRollback(DefaultTransactionStatus status) {}
  }

  /** Two applications that take turns, an iteration each: first with the guards, then without. */
  @State(Scope.Thread)
  public static class Calls {
    private Service service = start();
    private Service resting =
        start(ResultTransactionAutoConfiguration.class, ResultCacheAutoConfiguration.class);
    private int number = 7;

    private static Service start(Class<?>... guards) {
      List<Class<?>> parts = new ArrayList<>(List.of(Service.class, Transactions.class));
      parts.addAll(List.of(guards));
      return new AnnotationConfigApplicationContext(parts.toArray(Class<?>[]::new))
          .getBean(Service.class);
    }

    @Setup(Level.Iteration)
    public void takeTurns() {
      Service next = resting;
      resting = service;
      service = next;
    }

    @Benchmark
    public int transactional() {
      return service.write(number);
    }

    @Benchmark
    public String cacheable() {
      return service.read(number);
    }
  }
}
