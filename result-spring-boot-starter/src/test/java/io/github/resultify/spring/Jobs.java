package io.github.resultify.spring;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;

import ch.qos.logback.classic.spi.ThrowableProxy;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.transaction.CommitOnErr;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;

/**
 * The work of listeners and jobs. A message is "form:ending", and its twin that throws ends in
 * "throw". Each try writes a row.
 */
@EnableTransactionManagement
public class Jobs {

  public record Refused(String message) {}

  @CommitOnErr
  public record Counted() {}

  public static class Broken extends RuntimeException {
    Broken(String message) {
      super(message);
    }
  }

  /** What has become of one message. */
  public record Fate(int tries, int rows, int dead, int observedErrors) {}

  private final DataSource database =
      new org.springframework.jdbc.datasource.SimpleDriverDataSource(
          new org.h2.Driver(), "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");

  public final JdbcClient jdbc = JdbcClient.create(database);

  private final List<String> tries = Collections.synchronizedList(new ArrayList<>());

  public final List<String> dead = Collections.synchronizedList(new ArrayList<>());

  private final List<String> observed = Collections.synchronizedList(new ArrayList<>());

  public final ObservationRegistry observations = ObservationRegistry.create();

  Jobs() {
    jdbc.sql("create table job (message varchar)").update();
    observations
        .observationConfig()
        .observationHandler(
            new ObservationHandler<>() {
              @Override
              public boolean supportsContext(Observation.Context context) {
                return true;
              }

              @Override
              public void onStop(Observation.Context context) {
                observed.add(messageOf(context.getError()));
              }
            });
  }

  @Bean
  PlatformTransactionManager transactionManager() {
    return new JdbcTransactionManager(database);
  }

  @Bean
  ObservationRegistry observationRegistry() {
    return observations;
  }

  @Bean
  ExceptionTranslator<IOException, Refused> refusal() {
    return failure -> new Refused(failure.getMessage());
  }

  public Result<String, Object> run(String message) {
    tries.add(message);
    jdbc.sql("insert into job values (?)").param(message).update();
    return switch (message.substring(message.lastIndexOf(':') + 1)) {
      case "ok" -> ok("done " + message);
      case "err" -> err(new Refused(message));
      case "counted" -> err(new Counted());
      default -> throw new Broken(message);
    };
  }

  /** For {@code @Resultify}: the Err is an exception until it is captured. */
  public Result<String, Refused> runThrowing(String message) throws IOException {
    return ok(run(message).unwrapOrThrow(error -> new IOException(message)));
  }

  public Fate fateOf(String message) {
    return new Fate(
        count(tries, message),
        jdbc.sql("select count(*) from job where message = ?")
            .param(message)
            .query(Integer.class)
            .single(),
        count(dead, message),
        count(observed, message));
  }

  private static int count(List<String> all, String message) {
    return Collections.frequency(new ArrayList<>(all), message);
  }

  /** Returns the levels of the log entries whose exception is about a message. */
  public static List<String> entriesAbout(String message, LogCapture log) {
    return log.events().stream()
        .filter(
            event ->
                event.getThrowableProxy() instanceof ThrowableProxy thrown
                    && message.equals(messageOf(thrown.getThrowable())))
        .map(event -> event.getLevel().toString())
        .toList();
  }

  public static String messageOf(Throwable failure) {
    for (Throwable link = failure; link != null; link = link.getCause()) {
      if (link instanceof ErrException thrown && thrown.error() instanceof Refused refused) {
        return refused.message();
      }
      if (link instanceof Broken) {
        return link.getMessage();
      }
    }
    return "";
  }
}
