package io.github.resultify.spring.twin.jobs;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.retry.RetryOnErr;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;

/** What every job and listener of the catalogue does: it writes a row, and ends as it is told. */
final class Work {

  enum Ending {
    VALUE,
    EMPTY,
    EXPECTED_FAILURE,
    BUG
  }

  /** The expected failure of the Result form. */
  @RetryOnErr
  record Refused() {}

  /** The expected failure of the plain form. */
  static final class RefusedException extends RuntimeException {}

  /** What a listener returns, and Spring publishes in turn. */
  record Done() {}

  final DataSource database =
      new SimpleDriverDataSource(
          new org.h2.Driver(),
          "jdbc:h2:mem:twin-jobs;DB_CLOSE_DELAY=-1;INIT=create table if not exists work (id int)");
  final List<String> journal = new CopyOnWriteArrayList<>();
  private final JdbcClient jdbc = JdbcClient.create(database);
  volatile Ending ending = Ending.VALUE;

  Done plain() {
    journal.add("ran");
    jdbc.sql("insert into work values (1)").update();
    return switch (ending) {
      case VALUE -> new Done();
      case EMPTY -> null;
      case EXPECTED_FAILURE -> throw new RefusedException();
      case BUG -> throw new ArithmeticException();
    };
  }

  Result<Done, Refused> result() {
    try {
      return Result.ok(plain());
    } catch (RefusedException expected) {
      return Result.err(new Refused());
    }
  }

  /** Returns what has happened since the last call. */
  List<String> drain() {
    List<String> happened = new ArrayList<>(journal);
    journal.clear();
    happened.add("committed " + jdbc.sql("delete from work").update());
    return happened;
  }

  static boolean isExpected(Throwable failure) {
    return failure instanceof RefusedException || failure instanceof ErrException;
  }

  /** Names a failure and its causes, with one name for the expected failure of both forms. */
  static String describe(Throwable failure) {
    if (failure == null) {
      return "nothing";
    }
    return isExpected(failure)
        ? "the expected failure"
        : failure.getClass().getSimpleName() + " caused by " + describe(failure.getCause());
  }
}
