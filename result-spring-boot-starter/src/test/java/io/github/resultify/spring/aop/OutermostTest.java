package io.github.resultify.spring.aop;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import io.github.resilience4j.circuitbreaker.annotation.CircuitBreaker;
import io.github.resilience4j.retry.Retry;
import io.github.resilience4j.retry.RetryConfig;
import io.github.resilience4j.springboot.circuitbreaker.autoconfigure.CircuitBreakerAutoConfiguration;
import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.spring.TestApp;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Positive;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.resilience.InvocationRejectedException;
import org.springframework.resilience.annotation.ConcurrencyLimit;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.validation.annotation.Validated;

/**
 * Other advice sees the exception before {@code @Resultify} does, whichever was registered first.
 */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class OutermostTest {

  @Parameter boolean starterFirst;

  private void run(ThrowingConsumer<Remote> test) {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withConfiguration(
                AutoConfigurations.of(
                    AopAutoConfiguration.class,
                    ValidationAutoConfiguration.class,
                    CircuitBreakerAutoConfiguration.class));
    (starterFirst
            ? runner.withUserConfiguration(ResultifyAutoConfiguration.class)
            : runner.withConfiguration(TestApp.starter()))
        .withUserConfiguration(Enabled.class, Remote.class)
        .withPropertyValues("resilience4j.circuitbreaker.instances.remote.sliding-window-size=2")
        .run(context -> test.accept(context.getBean(Remote.class)));
  }

  @Test
  void retryRunsUntilTheCallSucceeds() {
    run(
        remote -> {
          assertThat(remote.retried(3)).isEqualTo(ok(3));
          assertThat(remote.retried(99).unwrapErr()).isInstanceOf(IOException.class);
        });
  }

  @Test
  void circuitBreakerOpensAndCallersGetErr() {
    run(
        remote ->
            assertThat(Stream.generate(remote::broken).limit(3))
                .map(result -> result.unwrapErr().getClass().getName())
                .containsExactly(
                    IllegalStateException.class.getName(),
                    IllegalStateException.class.getName(),
                    CallNotPermittedException.class.getName()));
  }

  @Test
  void concurrencyLimitsRefusalIsCapturedAndItsPermitReleased() {
    run(
        remote -> {
          Result<Object, Exception> outer =
              remote.limited(() -> remote.limited(() -> 1).unwrapErr());
          assertThat(outer.unwrap()).isInstanceOf(InvocationRejectedException.class);
          assertThat(remote.limited(() -> 1)).isEqualTo(ok(1));
        });
  }

  @Test
  void asyncFailureAndRejectionAreCaptured() {
    run(
        remote -> {
          assertThat(remote.async().join().unwrapErr())
              .isInstanceOf(IOException.class)
              .hasMessageStartingWith("SimpleAsync");
          assertThat(remote.rejected().join().unwrapErr())
              .isInstanceOf(RejectedExecutionException.class);
        });
  }

  @Test
  void methodValidationIsCaptured() {
    run(
        remote ->
            assertThat(remote.retried(-1).unwrapErr())
                .isInstanceOf(ConstraintViolationException.class));
  }

  @Test
  void returnedErrIsRetriedAndCountedAsTheDocsSay() {
    Iterator<Result<String, String>> answers =
        List.<Result<String, String>>of(err("busy"), err("busy"), ok("done")).iterator();
    Supplier<Result<String, String>> call = answers::next;
    RetryConfig onErr = RetryConfig.<Result<?, ?>>custom().retryOnResult(Result::isErr).build();
    assertThat(
            Retry.of("remote", RetryConfig.from(onErr).waitDuration(Duration.ofMillis(1)).build())
                .executeSupplier(call))
        .isEqualTo(ok("done"));

    CircuitBreakerConfig countingErr =
        CircuitBreakerConfig.custom().recordResult(result -> result instanceof Err).build();
    var breaker = CircuitBreakerRegistry.of(countingErr).circuitBreaker("remote");
    breaker.executeSupplier(() -> err("busy"));
    assertThat(breaker.getMetrics().getNumberOfFailedCalls()).isOne();
  }

  @EnableAsync
  @EnableResilientMethods
  static class Enabled {
    @Bean
    Executor full() {
      return task -> {
        throw new RejectedExecutionException();
      };
    }
  }

  @Resultify
  @Validated
  static class Remote {
    private int calls;

    @Retryable(includes = IOException.class, delay = 1)
    Result<Integer, Exception> retried(@Positive int succeedsAt) throws IOException {
      if (++calls < succeedsAt) {
        throw new IOException();
      }
      return ok(calls);
    }

    @CircuitBreaker(name = "remote")
    Result<Integer, Exception> broken() {
      throw new IllegalStateException();
    }

    @ConcurrencyLimit(limit = 1, policy = ConcurrencyLimit.ThrottlePolicy.REJECT)
    Result<Object, Exception> limited(Supplier<Object> body) {
      return ok(body.get());
    }

    @Async
    CompletableFuture<Result<Integer, Exception>> async() throws IOException {
      throw new IOException(Thread.currentThread().getName());
    }

    @Async("full")
    CompletableFuture<Result<Integer, Exception>> rejected() {
      return completedFuture(ok(1));
    }
  }
}
