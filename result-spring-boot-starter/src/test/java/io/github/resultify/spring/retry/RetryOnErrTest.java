package io.github.resultify.spring.retry;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import java.io.IOException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.retry.RetryPolicy;
import org.springframework.core.retry.RetryTemplate;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.resilience.retry.MethodRetryPredicate;
import org.springframework.resilience.retry.MethodRetrySpec;
import org.springframework.resilience.retry.SimpleRetryInterceptor;
import org.springframework.transaction.annotation.Transactional;
import reactor.core.publisher.Mono;

class RetryOnErrTest {

  @AutoClose private static TestApp app;

  private static Service service;

  @RetryOnErr
  record Busy(int attempt) {}

  enum Refusal {
    @RetryOnErr
    LOCKED,
    BANNED
  }

  @EnableResilientMethods
  static class Setup {}

  static class OnlyErrs implements MethodRetryPredicate {
    @Override
    public boolean shouldRetry(Method method, Throwable failure) {
      return failure instanceof ErrException thrown
          && thrown.error() instanceof Busy busy
          && busy.attempt() < 2;
    }
  }

  static class Service {
    @Retryable(maxRetries = 5, delay = 0, predicate = OnlyErrs.class)
    Result<String, Object> choosing(Supplier<Result<String, Object>> work) {
      return work.get();
    }

    @Retryable(maxRetries = 2, delay = 0)
    Result<String, Object> plain(Supplier<Result<String, Object>> work) {
      return work.get();
    }

    @Retryable(maxRetries = 2, delay = 0)
    @RetryOnErr
    @Transactional
    Result<String, Object> marked(Supplier<Result<String, Object>> work) {
      return work.get();
    }

    @Retryable(
        maxRetries = 2,
        delay = 0,
        includes = {IOException.class, ErrException.class})
    Result<String, Object> listing(Supplier<Result<String, Object>> work) {
      return work.get();
    }

    @Retryable(maxRetries = 2, delay = 0)
    Mono<Result<String, Object>> mono(Supplier<Result<String, Object>> work) {
      return Mono.fromSupplier(work);
    }

    @Retryable(maxRetries = 2, delay = 0)
    CompletableFuture<Result<String, Object>> future(Supplier<Result<String, Object>> work) {
      return completedFuture(work.get());
    }

    @Retryable(maxRetries = 2, delay = 0)
    @Resultify
    Result<String, Object> captured(Supplier<Result<String, Object>> work) {
      return work.get();
    }
  }

  private final AtomicInteger tries = new AtomicInteger();

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Jobs.class, Setup.class, Service.class, "spring.main.web-application-type=none");
    service = app.bean(Service.class);
  }

  private int triesFor(Object error) {
    tries.set(0);
    assertThat(
            service.plain(
                () -> {
                  tries.incrementAndGet();
                  return err(error);
                }))
        .isEqualTo(err(error));
    return tries.get();
  }

  @Test
  void onlyAMarkedErrIsRetried() {
    assertThat(Stream.of(new Busy(0), Refusal.LOCKED, Refusal.BANNED, "no").map(this::triesFor))
        .containsExactly(3, 3, 1, 1);
  }

  @Test
  void callerGetsTheLastErrInEveryShape() {
    Supplier<Result<String, Object>> busy = () -> err(new Busy(tries.incrementAndGet()));

    assertThat(
            List.of(
                service.plain(busy),
                service.listing(busy),
                service.mono(busy).block(),
                service.future(busy).join(),
                service.captured(busy)))
        .map(Result::unwrapErr)
        .containsExactly(new Busy(3), new Busy(6), new Busy(9), new Busy(12), new Busy(15));
  }

  @Test
  void eachTryHasItsOwnTransactionAndAnErrThatCommitsIsFinal() {
    Jobs jobs = app.bean(Jobs.class);

    assertThat(
            service.marked(() -> jobs.run(tries.incrementAndGet() < 3 ? "a:err" : "a:ok")).isOk())
        .isTrue();
    assertThat(service.marked(() -> jobs.run("a:counted")).isErr()).isTrue();

    assertThat(Stream.of("a:err", "a:ok", "a:counted").map(jobs::fateOf))
        .containsExactly(
            new Jobs.Fate(2, 0, 0, 0), new Jobs.Fate(1, 1, 0, 0), new Jobs.Fate(1, 1, 0, 0));
  }

  @Test
  void predicateSeesAnErrExceptionWithTheError() {
    assertThat(service.choosing(() -> err(new Busy(tries.incrementAndGet()))))
        .isEqualTo(err(new Busy(2)));
  }

  static class Frozen {
    @Bean
    Service frozen() {
      ProxyFactory proxy = new ProxyFactory(new Service());
      proxy.addAdvice(
          new SimpleRetryInterceptor(
              new MethodRetrySpec((method, failure) -> true, 1, Duration.ZERO)));
      proxy.setFrozen(true);
      return (Service) proxy.getProxy();
    }
  }

  @Test
  void frozenProxyStartsWithAWarning() {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withUserConfiguration(Frozen.class, ResultRetryAutoConfiguration.class);

    assertThat(
            LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
                .starterEntries())
        .singleElement()
        .asString()
        .contains("'frozen' is frozen", "SimpleRetryInterceptor");
  }

  @Test
  void errExceptionOfAnotherMethodStaysAnException() {
    assertThatThrownBy(
            () -> service.marked(() -> ok(Result.<String, String>err("other").orThrow())))
        .isInstanceOf(ErrException.class);
  }

  @Test
  void templateRetriesAnErrThatIsThrown() throws Exception {
    RetryTemplate template = new RetryTemplate(RetryPolicy.builder().delay(Duration.ZERO).build());
    Supplier<Result<String, Object>> rates =
        () -> tries.incrementAndGet() < 3 ? err(new Busy(0)) : ok("1.1");

    String rate = template.execute(() -> rates.get().orThrow());

    assertThat(rate).isEqualTo("1.1");
  }
}
