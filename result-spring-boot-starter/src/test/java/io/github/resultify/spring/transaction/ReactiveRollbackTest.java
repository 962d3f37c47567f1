package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.interop.Answer;
import io.vavr.control.Either;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.transaction.ReactiveTransactionManager;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.reactive.TransactionSynchronization;
import org.springframework.transaction.reactive.TransactionSynchronizationManager;
import org.springframework.transaction.reactive.TransactionalOperator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The table of the blocking guard, over R2DBC. */
class ReactiveRollbackTest {

  private static final Result<String, Object> OK = ok("done");

  private static final Result<String, Object> ERR = err("no");

  private static TestApp app;

  private static ReactiveWork work;

  private static ReactiveWork capturing;

  @BeforeAll
  static void start() {
    app = ReactiveWork.start();
    work = (ReactiveWork) app.bean("reactiveWork");
    capturing = app.bean(ReactiveWork.Capturing.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static Mono<Result<String, Object>> write(int id, Result<String, Object> outcome) {
    return ReactiveWork.add(app, id).thenReturn(outcome);
  }

  private static Mono<Result<String, Object>> write(int id, Exception failure) {
    return ReactiveWork.add(app, id).then(Mono.error(failure));
  }

  private static void assertEnds(
      Mono<Result<String, Object>> call, Result<String, Object> outcome, Integer... rows) {
    assertThat(call.block()).isEqualTo(outcome);
    assertThat(ReactiveWork.drain(app)).containsExactly(rows);
  }

  @Test
  void errRollsBackQuietlyUnlessItCommits() {
    LogCapture log =
        LogCapture.of(
            () -> {
              assertEnds(work.required(write(1, OK)), OK, 1);
              assertEnds(work.required(write(1, ERR)), ERR);
              assertEnds(work.lenient(write(1, ERR)), ERR);
              assertEnds(work.required(write(1, OK).then(work.required(write(2, ERR)))), ERR);
              assertEnds(work.committing(write(1, ERR)), ERR, 1);
              assertEnds(
                  work.required(write(1, err(new Work.Counted()))), err(new Work.Counted()), 1);
            });
    assertThat(log.alarms()).isEmpty();
  }

  @Test
  void errRollsBackWhateverNoRollbackForNames() {
    LogCapture log =
        LogCapture.of(
            () -> {
              assertEnds(
                  work.required(work.nestedDespiteErrors(write(1, ERR)).then(write(2, OK))), OK, 2);
              assertEnds(work.neverRollingBack(write(1, ERR)), ERR);
            });
    assertThat(log.alarms()).isEmpty();

    assertThatThrownBy(work.neverRollingBack(write(1, new IllegalStateException()))::block)
        .isInstanceOf(IllegalStateException.class);
    assertThat(ReactiveWork.drain(app)).containsExactly(1);
  }

  @Test
  void namedTypeAndAViewThatFailsRollBackToo() {
    Object left = Either.left("no");
    assertThat(work.anyLenient(ReactiveWork.add(app, 1).thenReturn(left)).block()).isSameAs(left);
    assertThatThrownBy(
            work.anyLenient(ReactiveWork.add(app, 2).thenReturn(Answer.unreadable()))::block)
        .hasMessageContaining("toResult() threw");
    work.anyLenient(ReactiveWork.add(app, 3).thenReturn(Either.right(1))).block();

    assertThat(ReactiveWork.drain(app)).containsExactly(3);
  }

  @Test
  void swallowedErrFailsTheCommitAndIsNamed() {
    TransactionalOperator operator =
        TransactionalOperator.create(app.bean(ReactiveTransactionManager.class));
    Supplier<Mono<Result<String, Object>>> swallowing =
        () -> work.required(write(1, ERR)).then(write(2, OK));

    for (Flux<?> outer :
        List.of(
            work.required(swallowing.get()).flux(),
            work.stream(swallowing.get().flux()),
            ResultTransactions.execute(operator, transaction -> swallowing.get()).flux())) {
      assertThatThrownBy(outer::blockLast)
          .isInstanceOf(UnexpectedRollbackException.class)
          .hasMessageContainingAll("ReactiveWork.required()", "java.lang.String");
      assertThat(ReactiveWork.drain(app)).isEmpty();
    }
    assertThatThrownBy(operator.transactional(swallowing.get())::block)
        .hasStackTraceContaining("ReactiveWork.required()");
    assertThat(ReactiveWork.drain(app)).isEmpty();
  }

  @Test
  void ownWorkAloneIsUndoneAndAReaderMarksNothing() {
    assertEnds(work.required(work.requiresNew(write(1, ERR)).then(write(2, OK))), OK, 2);
    assertEnds(work.required(work.nested(work.required(write(1, ERR))).then(write(2, OK))), OK, 2);
    assertEnds(work.required(work.readOnly(Mono.just(ERR)).then(write(2, OK))), OK, 2);
  }

  /** PostgreSQL refuses a row here, so this tells how the transaction ended. */
  private static boolean readerRollsBackAfter(Mono<Result<String, Object>> step) {
    CompletableFuture<Integer> ending = new CompletableFuture<>();
    TransactionSynchronization watcher =
        new TransactionSynchronization() {
          @Override
          public Mono<Void> afterCompletion(int status) {
            return Mono.fromRunnable(() -> ending.complete(status));
          }
        };
    assertEnds(
        work.readOnly(
            TransactionSynchronizationManager.forCurrentTransaction()
                .doOnNext(current -> current.registerSynchronization(watcher))
                .then(step)
                .thenReturn(ERR)),
        ERR);
    return ending.getNow(null) == TransactionSynchronization.STATUS_ROLLED_BACK;
  }

  @Test
  void readerThatBeganTheTransactionRollsBackOnlyAfterAWriter() {
    assertThat(readerRollsBackAfter(work.required(Mono.just(OK)))).isTrue();
    assertThat(readerRollsBackAfter(work.required(Mono.just(ERR)))).isTrue();
    assertThat(readerRollsBackAfter(work.readOnly(Mono.just(OK)))).isFalse();
    assertThat(readerRollsBackAfter(work.requiresNew(Mono.just(OK)))).isFalse();
  }

  @Test
  void exceptionClearsAnInnerErrOnlyByRollingBackToASavepoint() {
    Function<Exception, Mono<Result<String, Object>>> errThen =
        failure -> work.required(write(1, ERR)).then(Mono.error(failure));
    UnaryOperator<Mono<Result<String, Object>>> carryingOn =
        inner -> work.required(inner.onErrorComplete().then(write(2, OK)));

    assertEnds(carryingOn.apply(work.nested(errThen.apply(new IllegalStateException()))), OK, 2);
    for (Mono<Result<String, Object>> inner :
        List.of(
            work.required(errThen.apply(new IllegalStateException())),
            work.nested(errThen.apply(new IOException())))) {
      assertThatThrownBy(carryingOn.apply(inner)::block)
          .isInstanceOf(UnexpectedRollbackException.class);
      assertThat(ReactiveWork.drain(app)).isEmpty();
    }
  }

  @Test
  void withoutATransactionThereIsNothingToUndo() {
    assertEnds(work.supports(write(1, ERR)), ERR, 1);
  }

  @Test
  void capturedExceptionRollsBackUnlessARuleNamesIt() {
    IOException failure = new IOException();

    assertEnds(capturing.required(write(1, failure)), err(failure));
    assertEnds(capturing.lenient(write(1, failure)), err(failure), 1);
    assertThat(capturing.required(write(1, OK).then(write(1, OK))).block().unwrapErr())
        .as("the commit fails")
        .isInstanceOf(RuntimeException.class);
    assertThat(ReactiveWork.drain(app)).isEmpty();
  }

  @Test
  void operatorHasTheSameRuleAndAStreamIsData() {
    TransactionalOperator operator =
        TransactionalOperator.create(app.bean(ReactiveTransactionManager.class));

    assertEnds(ResultTransactions.execute(operator, transaction -> write(1, ERR)), ERR);
    assertEnds(ResultTransactions.execute(operator, transaction -> write(1, OK)), OK, 1);
    assertEnds(
        ResultTransactions.execute(operator, transaction -> write(1, err(new Work.Counted()))),
        err(new Work.Counted()),
        1);
    assertEnds(work.stream(write(1, ERR).flux()).single(), ERR, 1);
    assertEnds(work.stream(write(1, OK).concatWith(write(2, ERR))).last(), ERR, 1, 2);
  }

  @Test
  void startUpDoesNotWarn() {
    assertThat(
            LogCapture.of(
                    ((SmartInitializingSingleton) app.bean("resultifyStartUpChecks"))
                        ::afterSingletonsInstantiated)
                .starterEntries())
        .isEmpty();
  }
}
