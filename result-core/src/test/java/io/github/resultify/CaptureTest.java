package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CaptureTest {

  private final IOException failure = new IOException("disk");

  private Void fail() throws IOException {
    throw failure;
  }

  @Test
  void catchingCapturesItsTypeAndSubtypesCheckedOrNot() {
    assertThat(Result.catching(IOException.class, () -> 1, Exception::getMessage))
        .isEqualTo(Result.ok(1));
    assertThat(
            Result.catching(
                IOException.class,
                () -> {
                  throw new java.io.FileNotFoundException("gone");
                },
                Exception::getMessage))
        .isEqualTo(Result.err("gone"));
    assertThat(
            Result.catching(
                NumberFormatException.class, () -> Integer.parseInt("x"), failure -> "nan"))
        .isEqualTo(Result.err("nan"));
  }

  @Test
  void catchingLetsEveryOtherExceptionPassUnchanged() {
    for (Exception other :
        List.of(new IllegalStateException(new IOException()), new TimeoutException())) {
      assertThatThrownBy(
              () ->
                  Result.catching(
                      IOException.class,
                      () -> {
                        throw other;
                      },
                      failure -> "captured"))
          .isSameAs(other);
    }
  }

  @Test
  void catchingAnInterruptionSetsTheFlagAgain() {
    assertThat(
            Result.catching(
                InterruptedException.class,
                () -> {
                  throw new InterruptedException();
                },
                failure -> "stopped"))
        .isEqualTo(Result.err("stopped"));
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void valueBecomesOkAndExceptionBecomesErr() {
    assertThat(Result.from(() -> 1)).isEqualTo(ok(1));
    assertThat(Result.from(this::fail)).isEqualTo(err(failure));
    assertThat(Result.from(this::fail, Exception::getMessage)).isEqualTo(err("disk"));
    assertThat(Result.run(() -> {})).isEqualTo(ok());
    assertThat(Result.run(this::fail)).isEqualTo(err(failure));
  }

  @Test
  void errorPropagates() {
    assertThatThrownBy(
            () ->
                Result.run(
                    () -> {
                      throw new LinkageError();
                    }))
        .isInstanceOf(LinkageError.class);
    assertThatThrownBy(Result.fromFuture(failedFuture(new LinkageError()))::join)
        .hasCauseInstanceOf(LinkageError.class);
  }

  @Test
  void interruptSetsTheFlagAgain() {
    Thread.currentThread().interrupt();
    Result<Void, Exception> result = Result.run(() -> Thread.sleep(10_000));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.unwrapErr()).isInstanceOf(InterruptedException.class);
  }

  @Test
  void futureFailureIsTakenOutOfItsWrapper() {
    CompletableFuture<Object> source = new CompletableFuture<>();
    CompletableFuture<Result<Object, Exception>> result =
        Result.fromFuture(source.thenApply(x -> x));
    assertThat(result).isNotDone();
    source.completeExceptionally(failure);
    assertThat(result).isCompletedWithValue(err(failure));
    assertThat(Result.fromFuture(source, Exception::getMessage)).isCompletedWithValue(err("disk"));
    assertThat(Result.fromFuture(CompletableFuture.completedStage(null)))
        .isCompletedWithValue(ok(null));
  }

  @Test
  void overloadedMethodReferencesResultify() {
    Function<String, Result<Integer, Exception>> parse = Result.resultify(Integer::parseInt);
    BiFunction<String, Integer, Result<Integer, Exception>> radix =
        Result.resultify2(Integer::parseInt);
    assertThat(parse.apply("12")).isEqualTo(ok(12));
    assertThat(parse.apply("x").unwrapErr()).isInstanceOf(NumberFormatException.class);
    assertThat(radix.apply("ff", 16)).isEqualTo(ok(255));
  }
}
