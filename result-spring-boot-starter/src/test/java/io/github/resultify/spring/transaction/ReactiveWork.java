package io.github.resultify.spring.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.io.IOException;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.r2dbc.connection.R2dbcTransactionManager;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.ReactiveTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Runs whatever a test hands it, under each kind of reactive transaction on PostgreSQL. */
class ReactiveWork {

  @Resultify
  static class Capturing extends ReactiveWork {}

  @EnableTransactionManagement
  static class Database {
    @Bean
    ConnectionFactory connections() {
      return ConnectionFactories.get(
          "r2dbc:pool:postgresql://postgres@127.0.0.1:"
              + Ledger.POSTGRES.get().getPort()
              + "/postgres?maxSize=12");
    }

    @Bean
    ReactiveTransactionManager transactionManager(ConnectionFactory connections) {
      return new R2dbcTransactionManager(connections);
    }

    @Bean
    DatabaseClient database(ConnectionFactory connections) {
      DatabaseClient database = DatabaseClient.create(connections);
      database
          .sql("create table if not exists note (id int unique deferrable initially deferred)")
          .then()
          .block();
      return database;
    }
  }

  static TestApp start() {
    return TestApp.start(
        Database.class,
        ReactiveWork.class,
        Capturing.class,
        "result.types=vavr, io.github.resultify.spring.interop.Answer$View",
        "spring.main.web-application-type=none");
  }

  static Mono<Void> add(TestApp app, int id) {
    return app.bean(DatabaseClient.class).sql("insert into note values ($1)").bind(0, id).then();
  }

  /**
   * Returns the committed rows and deletes them, having checked that every transaction has ended.
   */
  static List<Integer> drain(TestApp app) {
    DatabaseClient database = app.bean(DatabaseClient.class);
    assertThat(
            database
                .sql("select query from pg_stat_activity where state like 'idle in transaction%'")
                .mapValue(String.class)
                .all()
                .collectList()
                .block())
        .isEmpty();
    return database
        .sql("delete from note returning id")
        .mapValue(Integer.class)
        .all()
        .sort()
        .collectList()
        .block();
  }

  static Mono<Result<String, Object>> run(
      ReactiveWork work, Propagation propagation, Mono<Result<String, Object>> body) {
    return switch (propagation) {
      case SUPPORTS -> work.supports(body);
      case MANDATORY -> work.mandatory(body);
      case REQUIRES_NEW -> work.requiresNew(body);
      case NESTED -> work.nested(body);
      default -> work.required(body);
    };
  }

  @Transactional(propagation = Propagation.REQUIRED)
  Mono<Result<String, Object>> required(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(propagation = Propagation.SUPPORTS)
  Mono<Result<String, Object>> supports(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(propagation = Propagation.MANDATORY)
  Mono<Result<String, Object>> mandatory(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  Mono<Result<String, Object>> requiresNew(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(propagation = Propagation.NESTED)
  Mono<Result<String, Object>> nested(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(readOnly = true)
  Mono<Result<String, Object>> readOnly(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional
  @CommitOnErr
  Mono<Result<String, Object>> committing(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(noRollbackFor = {RuntimeException.class, IOException.class})
  Mono<Result<String, Object>> lenient(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional
  <T> Flux<T> stream(Flux<T> body) {
    return body;
  }

  @Transactional(noRollbackFor = Throwable.class)
  Mono<Result<String, Object>> neverRollingBack(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(propagation = Propagation.NESTED, noRollbackFor = Error.class)
  Mono<Result<String, Object>> nestedDespiteErrors(Mono<Result<String, Object>> body) {
    return body;
  }

  @Transactional(noRollbackFor = Throwable.class)
  <R> Mono<R> anyLenient(Mono<R> body) {
    return body;
  }
}
