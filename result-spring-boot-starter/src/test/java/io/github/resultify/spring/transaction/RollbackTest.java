package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.transaction.Work.Body;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionTemplate;

@ParameterizedClass
@CsvSource({"H2, JDBC", "H2, JPA", "PostgreSQL, JDBC", "PostgreSQL, JPA"})
class RollbackTest {

  private static final Result<String, Object> OK = ok("done");
  private static final Result<String, Object> ERR = err("no");
  private static final Exception UNCHECKED = new IllegalStateException("unchecked");
  private static final Exception CHECKED = new IOException("checked");

  private static TestApp app;
  private static Ledger ledger;
  private static Work plain;
  private static Work capturing;

  @Parameter(0)
  String database;

  @Parameter(1)
  String api;

  @BeforeParameterizedClassInvocation
  static void start(String database, String api) {
    app = Ledger.start(database, api, SecondDatabase.class);
    ledger = app.bean(Ledger.class);
    capturing = app.bean(Work.Capturing.class);
    plain = (Work) app.bean("work");
  }

  @AfterParameterizedClassInvocation(injectArguments = false)
  static void stop() {
    app.close();
  }

  @BeforeEach
  void clear() {
    ledger.drain();
  }

  /** Writes a row, then returns or throws the outcome. */
  @SuppressWarnings("unchecked")
  private static Body writing(int id, Object outcome) {
    return () -> {
      ledger.add(id);
      if (outcome instanceof Exception exception) {
        throw exception;
      }
      return (Result<String, Object>) outcome;
    };
  }

  /** Returns what the caller sees: the Result, or the exception. */
  private static Object seen(Callable<?> call) {
    return Result.<Object>from(call).unwrapOrElse(exception -> exception);
  }

  static Stream<Arguments> matrix() {
    return Stream.of(Propagation.values())
        .flatMap(
            propagation ->
                Stream.of(OK, ERR, UNCHECKED, CHECKED)
                    .flatMap(
                        outcome ->
                            Stream.of(false, true)
                                .map(captured -> arguments(propagation, outcome, captured))));
  }

  private static boolean undoes(Object outcome, boolean captured) {
    return outcome == ERR || outcome == UNCHECKED || (outcome == CHECKED && captured);
  }

  private static Object expected(Object outcome, boolean captured) {
    return captured && outcome instanceof Exception ? err(outcome) : outcome;
  }

  private static void assertRefused(Object seen, Class<?> exceptionType) {
    assertThat(seen instanceof Err<?, ?> err ? err.error() : seen).isInstanceOf(exceptionType);
  }

  @ParameterizedTest
  @MethodSource("matrix")
  void onItsOwn(Propagation propagation, Object outcome, boolean captured) {
    Object seen =
        seen(() -> Work.run(captured ? capturing : plain, propagation, writing(1, outcome)));
    if (propagation == Propagation.MANDATORY) {
      assertRefused(seen, IllegalTransactionStateException.class);
      assertThat(ledger.drain()).isEmpty();
      return;
    }
    boolean transactional =
        Set.of(Propagation.REQUIRED, Propagation.REQUIRES_NEW, Propagation.NESTED)
            .contains(propagation);
    assertThat(seen).isEqualTo(expected(outcome, captured));
    assertThat(ledger.drain())
        .isEqualTo(transactional && undoes(outcome, captured) ? List.of() : List.of(1));
  }

  @ParameterizedTest
  @MethodSource("matrix")
  void insideACallerThatCarriesOn(Propagation propagation, Object outcome, boolean captured) {
    AtomicReference<Object> inner = new AtomicReference<>();
    Object outer =
        seen(
            () ->
                plain.required(
                    () -> {
                      ledger.add(1);
                      inner.set(
                          seen(
                              () ->
                                  Work.run(
                                      captured ? capturing : plain,
                                      propagation,
                                      writing(2, outcome))));
                      return OK;
                    }));
    if (propagation == Propagation.NEVER
        || (propagation == Propagation.NESTED && ledger.usesJpa())) {
      assertRefused(inner.get(), TransactionException.class);
      assertThat(ledger.drain()).containsExactly(1);
      return;
    }
    boolean joins =
        Set.of(Propagation.REQUIRED, Propagation.SUPPORTS, Propagation.MANDATORY)
            .contains(propagation);
    boolean undone = undoes(outcome, captured) && propagation != Propagation.NOT_SUPPORTED;
    assertThat(inner.get()).isEqualTo(expected(outcome, captured));
    if (joins && undone) {
      assertThat(outer).isInstanceOf(UnexpectedRollbackException.class);
      assertThat(ledger.drain()).isEmpty();
    } else {
      assertThat(outer).isEqualTo(OK);
      assertThat(ledger.drain()).isEqualTo(undone ? List.of(1) : List.of(1, 2));
    }
  }

  @Test
  void innerErrThatIsPassedOnIsAQuietRollback() throws Exception {
    assertThat(plain.required(() -> writing(1, plain.required(writing(2, ERR))).call()))
        .isSameAs(ERR);
    assertThat(plain.readOnly(() -> plain.required(() -> ERR))).isSameAs(ERR);
    assertThat(ledger.drain()).isEmpty();
  }

  @Test
  void swallowedErrNamesTheInnerMethodTheErrorAndTheWaysOut() {
    assertThatThrownBy(
            () -> plain.any(() -> plain.supports(() -> plain.mandatory(writing(1, ERR))).isOk()))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContainingAll(
            "Work.mandatory()",
            "java.lang.String",
            "readOnly",
            "REQUIRES_NEW",
            "NESTED",
            "@CommitOnErr");
  }

  @Test
  void rollbackForAnotherReasonKeepsSpringsMessage() {
    assertThatThrownBy(
            () ->
                plain.any(
                    () -> {
                      plain.requiresNew(() -> plain.required(() -> ERR));
                      return seen(() -> plain.required(writing(1, UNCHECKED)));
                    }))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageNotContaining("Err");
  }

  @Test
  void lookUpElseCreateWorks() throws Exception {
    assertThat(
            plain.required(() -> plain.readOnly(() -> ERR).isErr() ? writing(1, OK).call() : ERR))
        .isEqualTo(OK);
    assertThat(ledger.drain()).containsExactly(1);
  }

  @Test
  void errInsideAnEntityOrAFinishedFutureRollsBack() throws Exception {
    assertThat(plain.any(() -> ResponseEntity.ok(writing(1, ERR).call())).getBody()).isSameAs(ERR);
    assertThat(plain.future(() -> completedFuture(writing(2, ERR).call())))
        .isCompletedWithValue(ERR);
    assertThat(
            capturing.future(
                () ->
                    completedFuture(writing(3, OK).call())
                        .thenCompose(result -> failedFuture(CHECKED))))
        .isCompletedWithValue(err(CHECKED));
    assertThat(plain.future(() -> completedFuture(writing(4, OK).call()))).isCompletedWithValue(OK);
    assertThat(ledger.drain()).containsExactly(4);
  }

  @Test
  void commitOnErrKeepsTheWork() throws Exception {
    plain.committing(writing(1, ERR));
    plain.required(writing(2, err(new Work.Counted())));
    plain.required(writing(3, err(Work.Login.WRONG_PASSWORD)));
    plain.required(writing(4, err(List.of(new Work.Counted()))));
    capturing.committing(writing(5, CHECKED));
    capturing.required(writing(6, new TimeoutException()));
    assertThat(ledger.drain()).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void commitOnErrUndoesNeitherAnInnerMarkNorAnException() throws Exception {
    assertThatThrownBy(() -> plain.committing(() -> plain.required(writing(1, ERR))))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContaining("Work.required()");
    assertThat(capturing.committing(writing(2, UNCHECKED))).isEqualTo(err(UNCHECKED));
    plain.required(writing(3, err(Work.Login.LOCKED)));
    plain.required(writing(4, err(List.of(new Work.Counted(), "other"))));
    assertThat(ledger.drain()).isEmpty();
  }

  @Test
  void errOfNothingRollsBack() throws Exception {
    plain.required(writing(1, err(List.of())));
    plain.required(writing(2, err(null)));

    assertThat(ledger.drain()).isEmpty();
  }

  @Test
  void commitOnErrOfAnInnerMethodDoesNotExcuseItsCaller() throws Exception {
    assertThat(plain.required(() -> plain.committing(writing(1, ERR)))).isSameAs(ERR);
    assertThat(ledger.drain()).isEmpty();
  }

  @Test
  void firstSwallowedErrIsNamedWhateverWasCalledAroundIt() {
    assertThatThrownBy(
            () ->
                plain.any(
                    () ->
                        List.of(
                            plain.supports(() -> OK),
                            plain.requiresNew(() -> ERR),
                            plain.mandatory(() -> ERR),
                            plain.required(() -> ERR))))
        .hasMessageContaining("Work.mandatory()");
  }

  @Test
  void operationsThatAreNoTemplateRollBackToo() {
    TransactionTemplate template =
        new TransactionTemplate(app.bean(PlatformTransactionManager.class));

    assertThat(
            ResultTransactions.execute(
                (TransactionOperations) template::execute, status -> transfer(5)))
        .isEqualTo(err("overdrawn"));
    assertThat(ledger.drain()).isEmpty();
  }

  @Test
  void noRollbackForAndJakartasAnnotationCount() throws Exception {
    capturing.lenient(writing(1, CHECKED));
    capturing.lenient(writing(2, UNCHECKED));
    capturing.lenient(writing(3, new ExecutionException(null)));
    capturing.jakarta(writing(4, new EOFException()));
    capturing.jakarta(writing(5, CHECKED));
    plain.jakarta(writing(6, ERR));
    assertThat(ledger.drain()).containsExactly(1, 2, 4);
  }

  @Test
  void methodWithoutAResultStillCommitsOnACheckedException() {
    assertThat(seen(() -> capturing.any(writing(1, CHECKED)))).isSameAs(CHECKED);
    assertThat(ledger.drain()).containsExactly(1);
  }

  @Test
  void constraintThatFailsAtCommitIsCaptured() throws Exception {
    AtomicBoolean returned = new AtomicBoolean();
    Result<String, Object> result =
        capturing.required(
            () -> {
              ledger.add(1, 7);
              ledger.add(2, 7);
              returned.set(true);
              return OK;
            });
    assertThat(result.unwrapErr()).isInstanceOf(DataIntegrityViolationException.class);
    assertThat(returned.get()).isEqualTo(ledger.checksAtCommit());
    assertThat(ledger.drain()).isEmpty();
  }

  @Test
  void eachTransactionManagerUndoesOnlyItsOwnWork() throws Exception {
    JdbcClient second =
        JdbcClient.create(((JdbcTransactionManager) app.bean("second")).getDataSource());
    Result<String, Object> result =
        plain.required(
            () -> {
              plain.second(
                  () -> second.sql("insert into other values (1)").update() == 1 ? ERR : OK);
              return writing(1, OK).call();
            });
    assertThat(result).isEqualTo(OK);
    assertThat(ledger.drain()).containsExactly(1);
    assertThat(second.sql("select * from other").query().listOfRows()).isEmpty();
    assertThatThrownBy(
            () ->
                plain.required(
                    () ->
                        plain.second(() -> plain.mandatory(writing(2, ERR)).recover(error -> ""))))
        .hasMessageContaining("Work.mandatory()");
  }

  @Test
  void templateUsersGetTheSameRule() {
    TransactionTemplate template =
        new TransactionTemplate(app.bean(PlatformTransactionManager.class));
    TransactionTemplate readOnly =
        new TransactionTemplate(app.bean(PlatformTransactionManager.class));
    readOnly.setReadOnly(true);
    assertThat(execute(template, writing(1, ERR))).isSameAs(ERR);
    execute(template, writing(2, err(new Work.Counted())));
    ResultTransactions.execute(template, status -> transfer(5));
    execute(template, () -> execute(readOnly, () -> ERR).isErr() ? writing(3, OK).call() : ERR);
    assertThatThrownBy(
            () -> execute(template, () -> plain.required(writing(4, ERR)).recover(error -> "")))
        .hasMessageContaining("Work.required()");
    assertThat(ledger.drain()).containsExactly(2, 3);
  }

  private static Result<Void, String> transfer(int amount) {
    ledger.add(amount);
    return err("overdrawn");
  }

  private static Result<String, Object> execute(TransactionTemplate template, Body body) {
    return ResultTransactions.execute(template, status -> Result.from(body).unwrap());
  }

  static class SecondDatabase {
    @Bean
    JdbcTransactionManager second() {
      return new JdbcTransactionManager(
          new DriverManagerDataSource(
              "jdbc:h2:mem:second;DB_CLOSE_DELAY=-1;INIT=create table if not exists other (id int)"));
    }
  }
}
