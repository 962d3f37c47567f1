package io.github.resultify.spring.aop;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;

class ResultAdaptersTest {

  private void run(ThrowingConsumer<ResultAdapters> test) {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withUserConfiguration(Translations.class)
        .run(context -> test.accept(context.getBean(ResultAdapters.class)));
  }

  static final class Legacy {
    public String charge(int cents) throws IOException {
      if (cents > 100) {
        throw new IOException("declined");
      }
      return "receipt " + 100 / cents;
    }

    public String charge(String text) {
      return text;
    }

    public void ping() {}

    public int count() {
      return 3;
    }

    public void await() throws TimeoutException {
      throw new TimeoutException();
    }

    public CompletableFuture<String> later(boolean fail) {
      return fail ? failedFuture(new IOException("late")) : completedFuture("soon");
    }

    public Result<String, String> already() {
      return err("as is");
    }
  }

  interface View {
    Result<String, String> charge(int cents);

    Result<CharSequence, String> charge(String text);

    Result<Void, String> ping();

    int count();

    Result<Void, String> await() throws TimeoutException;

    CompletableFuture<Result<String, String>> later(boolean fail);

    Result<String, String> already();

    default Result<String, String> chargeDouble(int cents) {
      return charge(cents * 2);
    }
  }

  @Test
  void valuesBecomeOkAndExceptionsErr() {
    run(
        adapters -> {
          View view = adapters.adapt(View.class, new Legacy());
          assertThat(view.charge(50)).isEqualTo(ok("receipt 2"));
          assertThat(view.charge("text")).isEqualTo(ok("text"));
          assertThat(view.chargeDouble(60)).isEqualTo(err("declined"));
          assertThat(view.ping()).isEqualTo(ok());
          assertThat(view.count()).isEqualTo(3);
          assertThat(view.already()).isEqualTo(err("as is"));
          assertThat(view.later(false)).isCompletedWithValue(ok("soon"));
          assertThat(view.later(true)).isCompletedWithValue(err("late"));
          assertThat(view)
              .isEqualTo(view)
              .isNotEqualTo(adapters.adapt(View.class, new Legacy()))
              .asString()
              .contains("View adapting");
        });
  }

  @Test
  void otherExceptionsPropagateUnwrapped() {
    run(
        adapters -> {
          View view = adapters.adapt(View.class, new Legacy());
          assertThatThrownBy(() -> view.charge(0)).isInstanceOf(ArithmeticException.class);
          assertThatThrownBy(view::await).isInstanceOf(TimeoutException.class);
        });
  }

  interface Items {
    Result<String, Exception> get(int index);
  }

  @Test
  void hiddenJdkClassIsCalledThroughItsInterface() {
    run(
        adapters -> {
          Items items = adapters.adapt(Items.class, List.of("a"));
          assertThat(items.get(0)).isEqualTo(ok("a"));
          assertThat(items.get(1).unwrapErr()).isInstanceOf(IndexOutOfBoundsException.class);
        });
  }

  interface Missing {
    Result<Void, String> refund();
  }

  interface WrongValue {
    Result<Integer, String> charge(String text);
  }

  interface Undeclared {
    Result<Void, String> await();
  }

  interface Excepted {
    @Resultify(except = EOFException.class)
    Result<String, String> charge(int cents);
  }

  interface NotAsync {
    CompletableFuture<Result<Void, String>> ping();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(Missing.class, "refund() matches 0 methods"),
        arguments(WrongValue.class, "promises java.lang.Integer"),
        arguments(
            Undeclared.class,
            "neither captures nor declares the target's java.util.concurrent.TimeoutException"),
        arguments(
            Excepted.class, "neither captures nor declares the target's java.io.EOFException"),
        arguments(NotAsync.class, "returns a future"),
        arguments(Legacy.class, "is not an interface"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void viewThatCannotWorkIsRefusedAtOnce(Class<?> view, String message) {
    run(
        adapters ->
            assertThatIllegalStateException()
                .isThrownBy(() -> adapters.adapt(view, new Legacy()))
                .withMessageContaining(message));
  }

  static class Translations {
    @Bean
    ExceptionTranslator<IOException, String> io() {
      return IOException::getMessage;
    }
  }
}
