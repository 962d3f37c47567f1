package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A read-only method rolls back only if it began the transaction and a writer took part. */
class ReadOnlyTest {

  private static TestApp app;

  private static Work work;

  @BeforeAll
  static void start() {
    app = Ledger.start("H2", "JDBC");
    work = (Work) app.bean("work");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static Result<String, Object> write() {
    app.bean(Ledger.class).add(1);
    return ok("written");
  }

  private static Result<String, Object> readAndWrite() throws Exception {
    work.readOnly(() -> ok("read"));
    return work.required(ReadOnlyTest::write);
  }

  /** A checked exception leaves the transaction unmarked. */
  private static Result<String, Object> writeAndCatch() {
    assertThatThrownBy(
            () ->
                work.required(
                    () -> {
                      write();
                      throw new IOException();
                    }))
        .isInstanceOf(IOException.class);
    return ok("written");
  }

  private static Work.Body thenErr(Work.Body step) {
    return () -> step.call().flatMap(done -> err("no"));
  }

  @Test
  void errUndoesAWriterAtAnyDepth() throws Exception {
    TransactionTemplate template =
        new TransactionTemplate(app.bean(PlatformTransactionManager.class));
    for (Work.Body writer :
        List.<Work.Body>of(
            () -> work.required(ReadOnlyTest::write),
            () -> work.nested(ReadOnlyTest::write),
            () -> work.jakarta(ReadOnlyTest::write),
            ReadOnlyTest::readAndWrite,
            ReadOnlyTest::writeAndCatch,
            () -> work.readOnly(() -> work.mandatory(ReadOnlyTest::write)),
            () -> ResultTransactions.execute(template, status -> write()))) {
      assertThat(work.readOnly(thenErr(writer))).isEqualTo(err("no"));
      assertThat(app.bean(Ledger.class).drain()).isEmpty();
      assertThat(work.readOnly(writer)).isEqualTo(ok("written"));
      assertThat(app.bean(Ledger.class).drain()).containsExactly(1);
    }
  }

  @Test
  void withoutAWriterOfItsOwnItCommits() throws Exception {
    for (Work.Body step :
        List.<Work.Body>of(
            () -> work.readOnly(() -> ok("read")),
            () -> work.notSupported(() -> work.required(() -> work.required(() -> ok("apart")))),
            () -> work.requiresNew(() -> work.required(() -> ok("apart"))))) {
      List<Integer> endings = new ArrayList<>();
      work.readOnly(
          thenErr(
              () -> {
                TransactionSynchronizationManager.registerSynchronization(
                    new TransactionSynchronization() {
                      @Override
                      public void afterCompletion(int status) {
                        endings.add(status);
                      }
                    });
                return step.call();
              }));
      assertThat(endings).containsExactly(TransactionSynchronization.STATUS_COMMITTED);
    }
  }

  @Test
  void readerThatOnlyJoinedLeavesTheDecisionToItsCaller() throws Exception {
    Work.Body reader = thenErr(() -> work.required(ReadOnlyTest::write));

    assertThat(work.required(() -> work.readOnly(reader).recover(error -> "fine")))
        .isEqualTo(ok("fine"));
    assertThat(app.bean(Ledger.class).drain()).containsExactly(1);
  }
}
