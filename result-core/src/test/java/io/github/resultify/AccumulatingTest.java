package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AccumulatingTest {

  @Test
  void oksGiveTheValueOfTheBlock() {
    Result<String, List<String>> result =
        Result.accumulating(
            checks -> {
              Supplier<Integer> number = checks.add(ok(1));
              Supplier<String> nothing = checks.add(ok(null));
              return number.get() + " " + nothing.get();
            });
    assertThat(result).isEqualTo(ok("1 null"));
  }

  @Test
  void errorsComeInOrderWhetherOrNotTheirValuesAreRead() {
    Result<String, List<String>> result =
        Result.accumulating(
            checks -> {
              checks.add(err("first"));
              checks.add(ok(1));
              checks.add(err(null));
              checks.add(err("last"));
              return "unread";
            });
    assertThat(result.unwrapErr()).containsExactly("first", null, "last").isUnmodifiable();
  }

  @Test
  void readingAnyValueAfterAnErrorLeavesTheBlockThroughFinally() {
    List<String> trail = new ArrayList<>();
    Result<Boolean, List<String>> result =
        Result.accumulating(
            checks -> {
              Supplier<String> fine = checks.add(ok("fine"));
              trail.add(fine.get());
              checks.add(err("late"));
              try {
                return trail.add(Result.from(fine::get).unwrapOr("caught"));
              } finally {
                trail.add("finally");
              }
            });
    assertThat(result).isEqualTo(err(List.of("late")));
    assertThat(trail).containsExactly("fine", "finally");
  }

  @Test
  void broadCatchCannotTurnErrorsIntoAnOk() {
    Result<String, List<String>> swallowed =
        Result.accumulating(
            checks -> {
              Throwable exit = catchThrowable(checks.add(err("first"))::get);
              checks.add(err("second"));
              return "went on after " + exit;
            });
    Result<Object, List<String>> wrapped =
        Result.accumulating(
            checks -> completedFuture(checks.add(err("first"))).thenApply(Supplier::get).join());
    assertThat(swallowed).isEqualTo(err(List.of("first", "second")));
    assertThat(wrapped).isEqualTo(err(List.of("first")));
  }

  @Test
  void exitPassesThroughAnInnerBlock() {
    Result<Object, List<String>> result =
        Result.accumulating(
            checks -> {
              Supplier<Object> failed = checks.add(err("outer"));
              throw new AssertionError(
                  Result.binding(scope -> Result.accumulating(inner -> failed.get())));
            });
    assertThat(result).isEqualTo(err(List.of("outer")));
  }

  @Test
  void exceptionPropagatesAlsoAfterAnError() {
    assertThatThrownBy(
            () ->
                Result.accumulating(
                    checks -> {
                      checks.add(err("first"));
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void checksAndValuesAreRefusedAfterTheBlock() {
    Result.Checks<String> leaked = Result.accumulating(String.class, checks -> checks).unwrap();
    Supplier<Integer> value =
        Result.accumulating(String.class, checks -> checks.add(ok(1))).unwrap();
    assertThatIllegalStateException().isThrownBy(() -> leaked.add(err("lost")));
    assertThatIllegalStateException().isThrownBy(value::get);
  }

  @Test
  void checksAreRefusedOnAnotherThread() {
    assertThatThrownBy(
            () ->
                Result.accumulating(
                    checks ->
                        CompletableFuture.supplyAsync(
                                () -> checks.add(err("lost")), task -> new Thread(task).start())
                            .join()))
        .hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void hundredThousandChecksRunOnASmallStack() {
    List<Integer> numbers = IntStream.range(0, 100_000).boxed().toList();
    assertThat(onSmallStack(numbers, Result::ok)).isEqualTo(ok(numbers));
    assertThat(onSmallStack(numbers, Result::err)).isEqualTo(err(numbers));
  }

  private static Result<List<Integer>, List<Integer>> onSmallStack(
      List<Integer> numbers, Function<Integer, Result<Integer, Integer>> check) {
    return CompletableFuture.supplyAsync(
            () ->
                Result.accumulating(
                    Integer.class,
                    checks ->
                        numbers.stream()
                            .map(number -> checks.add(check.apply(number)))
                            .toList()
                            .stream()
                            .map(Supplier::get)
                            .toList()),
            task -> new Thread(null, task, "small stack", 256 * 1024).start())
        .join();
  }
}
