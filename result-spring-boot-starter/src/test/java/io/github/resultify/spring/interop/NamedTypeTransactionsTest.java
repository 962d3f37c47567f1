package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.transaction.CommitOnErr;
import io.vavr.control.Either;
import io.vavr.control.Try;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A named type has the outcomes that a Result has, also where the two meet in one transaction. */
class NamedTypeTransactionsTest {

  @AutoClose private static TestApp app;
  private static Service service;
  private static Jobs jobs;

  @EnableCaching
  static class Setup {
    @Bean
    CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }
  }

  static class Service {
    @Transactional
    <R> R required(Supplier<R> work) {
      return work.get();
    }

    @Transactional(propagation = Propagation.NESTED)
    <R> R nested(Supplier<R> work) {
      return work.get();
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    <R> R requiresNew(Supplier<R> work) {
      return work.get();
    }

    @Transactional(readOnly = true)
    <R> R readOnly(Supplier<R> work) {
      return work.get();
    }

    @Transactional
    @CommitOnErr
    <R> R committing(Supplier<R> work) {
      return work.get();
    }

    @Transactional(noRollbackFor = Throwable.class)
    <R> R lenient(Supplier<R> work) {
      return work.get();
    }

    @Cacheable(cacheNames = "c", key = "1")
    <R> R cached(Supplier<R> work) {
      return work.get();
    }
  }

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Setup.class,
            Jobs.class,
            Service.class,
            Wrapped.TYPES,
            "spring.main.web-application-type=none");
    service = app.bean(Service.class);
    jobs = app.bean(Jobs.class);
  }

  /** Spring's own rule marks the transaction for this Try, wherever it is. */
  static Stream<Arguments> pairs() {
    Object err = Result.err("no");
    return Stream.of(Either.left("no"), Try.failure(new IllegalStateException()))
        .flatMap(
            failure ->
                Stream.of(
                    Arguments.of(failure, err, Result.ok(1)),
                    Arguments.of(err, failure, Either.right(1))));
  }

  private static <R> R write(String row, R result) {
    jobs.run(row + ":ok");
    return result;
  }

  private static List<String> drain() {
    List<String> rows = jobs.jdbc.sql("select message from job").query(String.class).list();
    jobs.jdbc.sql("delete from job").update();
    return rows;
  }

  private static Object around(Runnable inner, Object outer) {
    return service.required(
        () -> {
          inner.run();
          return write("outer", outer);
        });
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void failureThatIsPassedOnRollsBackQuietly(Object inner, Object outer) {
    assertThat(around(() -> service.required(() -> write("inner", inner)), outer)).isSameAs(outer);
    assertThat(drain()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void swallowedFailureIsNamed(Object inner, Object outer, Object success) {
    assertThatThrownBy(() -> around(() -> service.required(() -> write("inner", inner)), success))
        .isInstanceOf(UnexpectedRollbackException.class)
        .hasMessageContaining("Service.required()");
    assertThat(drain()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void ownWorkAloneIsUndoneAndAReaderMarksNothing(Object inner, Object outer, Object success) {
    for (Runnable step :
        List.<Runnable>of(
            () -> service.nested(() -> write("inner", inner)),
            () -> service.requiresNew(() -> write("inner", inner)),
            () -> service.readOnly(() -> inner))) {
      assertThat(around(step, success)).isSameAs(success);
      assertThat(drain()).containsExactly("outer:ok");
    }
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void onlyCommitOnErrKeepsTheWork(Object failure) {
    assertThat(service.committing(() -> write("kept", failure))).isSameAs(failure);
    assertThat(service.lenient(() -> write("undone", failure))).isSameAs(failure);
    assertThat(drain()).containsExactly("kept:ok");
  }

  @ParameterizedTest
  @ValueSource(strings = {"throw", "null"})
  void viewThatFailsFailsTheCallAndRollsBack(String fault) {
    Supplier<Object> work = () -> write("row", new Answer<>(fault, null));
    for (Runnable call :
        List.<Runnable>of(
            () -> service.lenient(work),
            () -> service.committing(work),
            () -> service.lenient(() -> service.cached(work)))) {
      assertThatThrownBy(call::run)
          .hasMessageContaining(
              "Answer$View.toResult() " + (fault.equals("throw") ? "threw" : "returned null"));
      assertThat(drain()).isEmpty();
    }
    assertThat(app.bean(CacheManager.class).getCache("c").get(1)).isNull();
  }
}
