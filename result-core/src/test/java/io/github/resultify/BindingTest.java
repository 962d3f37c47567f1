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
import org.junit.jupiter.api.Test;

class BindingTest {

  private static final Result<Integer, String> FIRST = err("first");

  @Test
  void errLeavesTheBlockThroughFinallyButNotThroughCatchException() {
    List<String> trail = new ArrayList<>();
    Result<Integer, String> result =
        Result.binding(
            scope -> {
              try {
                trail.add("bound " + scope.bind(ok(null)));
                return ok(Result.from(() -> scope.bind(FIRST)).unwrapOr(0));
              } finally {
                trail.add("finally");
              }
            });
    assertThat(result).isSameAs(FIRST);
    assertThat(trail).containsExactly("bound null", "finally");
  }

  @Test
  void firstErrWinsWhenTheSignalIsSwallowedOrWrapped() {
    Result<Integer, String> swallowed =
        Result.binding(scope -> ok(catchThrowable(() -> scope.bind(FIRST)).hashCode()));
    Result<Integer, String> boundAgain =
        Result.binding(
            scope -> {
              assertThat(catchThrowable(() -> scope.bind(FIRST))).isNotNull();
              return ok(scope.bind(err("second")));
            });
    Result<Integer, String> wrapped =
        Result.binding(scope -> ok(completedFuture(FIRST).thenApply(scope::bind).join()));
    assertThat(List.of(swallowed, boundAgain, wrapped)).containsOnly(FIRST);
  }

  @Test
  void outerScopeLeavesThroughAnInnerBlock() {
    Result<Integer, String> result =
        Result.binding(
            outer -> {
              Result<Integer, Integer> inner = Result.binding(scope -> ok(outer.bind(FIRST)));
              throw new AssertionError("Went on with " + inner);
            });
    assertThat(result).isSameAs(FIRST);
  }

  @Test
  void exceptionsPropagate() {
    assertThatThrownBy(
            () ->
                Result.binding(
                    scope -> {
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void scopeIsRefusedAfterItsBlockAndOnAnotherThread() {
    Result<Result.Scope<String>, String> leaked =
        Result.binding(
            scope -> {
              assertThatThrownBy(
                      CompletableFuture.supplyAsync(
                              () -> scope.bind(ok(1)), task -> new Thread(task).start())
                          ::join)
                  .hasCauseInstanceOf(IllegalStateException.class);
              return ok(scope);
            });
    assertThatIllegalStateException().isThrownBy(() -> leaked.unwrap().bind(ok(1)));
  }
}
