package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.internal.inventory.ResultInventory;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.vavr.control.Either;
import io.vavr.control.Try;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.MatchAlwaysTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionProxyFactoryBean;

/** Interceptors that no advisor of Spring's own has set up: Spring Data's, and hand-made ones. */
class RepositoryTest {

  private static TestApp app;

  interface Posting {
    Result<Integer, String> post(int id);

    Result<Integer, String> annotatedInFragment(int id);

    @Transactional
    Result<Integer, String> annotatedInFragmentInterface(int id);

    Result<Integer, String> committing(int id);

    Either<String, Integer> committingEither(int id);
  }

  static class Poster implements Posting {
    @Autowired @Lazy Ledger ledger;

    @Override
    @Transactional
    @CommitOnErr
    public Either<String, Integer> committingEither(int id) {
      ledger.add(id);
      return Either.left("no");
    }

    @Override
    public Result<Integer, String> post(int id) {
      ledger.add(id);
      return id > 0 ? ok(id) : err("no");
    }

    @Override
    @Transactional
    public Result<Integer, String> annotatedInFragment(int id) {
      return post(id);
    }

    @Override
    public Result<Integer, String> annotatedInFragmentInterface(int id) {
      return post(id);
    }

    @Override
    @Transactional
    @CommitOnErr
    public Result<Integer, String> committing(int id) {
      return post(id);
    }
  }

  @Transactional
  interface Lines extends Repository<Ledger.Line, Integer>, Posting {
    Ledger.Line save(Ledger.Line line);

    Result<Ledger.Line, String> readById(int id);

    @Query("select 1")
    Result<Integer, String> one();

    Try<Ledger.Line> getById(int id);

    /** Spring Data applies the annotation of an interface only to the methods that it declares. */
    @Override
    Result<Integer, String> post(int id);

    @Override
    Either<String, Integer> committingEither(int id);

    default Result<Integer, String> byDefault(int id) {
      Ledger.Line line = new Ledger.Line();
      line.id = id;
      save(line);
      return id > 0 ? ok(id) : err("no");
    }

    @CommitOnErr
    default Result<Integer, String> committingByDefault(int id) {
      Ledger.Line line = new Ledger.Line();
      line.id = id;
      save(line);
      return id > 0 ? ok(id) : err("no");
    }
  }

  static class Setup {
    @Bean
    Posting poster() {
      return new Poster();
    }

    @Bean
    JpaRepositoryFactoryBean<Lines, Ledger.Line, Integer> lines(
        EntityManagerFactory jpa, @Qualifier("poster") Posting poster) {
      JpaRepositoryFactoryBean<Lines, Ledger.Line, Integer> factory =
          new JpaRepositoryFactoryBean<>(Lines.class);
      factory.setEntityManager(SharedEntityManagerCreator.createSharedEntityManager(jpa));
      factory.setCustomImplementation(poster);
      return factory;
    }

    @Bean
    TransactionProxyFactoryBean handMade(
        PlatformTransactionManager transactions, @Lazy Ledger ledger) {
      Poster poster = new Poster();
      poster.ledger = ledger;
      TransactionProxyFactoryBean factory = new TransactionProxyFactoryBean();
      factory.setTarget(poster);
      factory.setTransactionManager(transactions);
      factory.setTransactionAttributeSource(new MatchAlwaysTransactionAttributeSource());
      return factory;
    }
  }

  @BeforeAll
  static void start() {
    app = Ledger.start("H2", "JPA", Setup.class, "result.types=vavr");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static List<Integer> rowsAfterAnErrAndAnOk(IntFunction<Result<Integer, String>> call) {
    assertThat(call.apply(-1)).isEqualTo(err("no"));
    List<Integer> rows = new ArrayList<>(app.bean(Ledger.class).drain());
    assertThat(call.apply(1)).isEqualTo(ok(1));
    rows.addAll(app.bean(Ledger.class).drain());
    return rows;
  }

  @Test
  void errRollsBackWhereverTheAnnotationIs() {
    Lines lines = app.bean(Lines.class);
    Posting handMade = (Posting) app.bean("handMade");

    assertThat(
            List.<IntFunction<Result<Integer, String>>>of(
                lines::post,
                lines::annotatedInFragment,
                lines::annotatedInFragmentInterface,
                lines::byDefault,
                handMade::post))
        .map(RepositoryTest::rowsAfterAnErrAndAnOk)
        .containsOnly(List.of(1));
  }

  @Test
  void commitOnErrCountsOnAFragmentAndOnADefaultMethod() {
    Lines lines = app.bean(Lines.class);

    assertThat(rowsAfterAnErrAndAnOk(lines::committing)).containsExactly(-1, 1);
    assertThat(rowsAfterAnErrAndAnOk(lines::committingByDefault)).containsExactly(-1, 1);
  }

  @Test
  void commitOnErrCountsOnAFragmentThatReturnsANamedType() {
    assertThat(app.bean(Lines.class).committingEither(1).getLeft()).isEqualTo("no");
    assertThat(app.bean(Ledger.class).drain()).containsExactly(1);
  }

  @Test
  void onlyQueryMethodsThatCannotWorkAreWarnedOf() {
    assertThat(ResultInventory.of(app.context()).report().warnings())
        .map(StartUpReport.Warning::message)
        .hasSize(2)
        .allMatch(warning -> warning.matches("(?s).*Lines.(readById|one)\\(\\).*default method.*"));
  }
}
