package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result.Err;
import io.github.resultify.Result.Ok;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ResultTest {

  private final Result<Integer, String> ok = ok(42);
  private final Result<Integer, String> err = err("no");

  private static <A, R> R never(A argument) {
    throw new AssertionError("Called with " + argument);
  }

  @Nested
  class Create {
    @Test
    void bothSidesPrintAndCompareByContent() {
      assertThat(ok).hasToString("Ok(42)").isEqualTo(new Ok<>(42)).isNotEqualTo(err(42));
      assertThat(err(42)).hasToString("Err(42)").hasSameHashCodeAs(new Err<>(42));
    }

    @Test
    void formsWithoutArgumentsHoldNull() {
      assertThat(ok()).isEqualTo(new Ok<>(null));
      assertThat(err()).isEqualTo(new Err<>(null));
    }

    @Test
    void absenceBecomesErr() {
      assertThat(Result.fromOptional(Optional.of(42), () -> never(0))).isEqualTo(ok);
      assertThat(Result.fromOptional(Optional.empty(), () -> "no")).isEqualTo(err);
      assertThat(Result.fromNullable(42, () -> never(0))).isEqualTo(ok);
      assertThat(Result.fromNullable(null, () -> "no")).isEqualTo(err);
    }

    @Test
    void widenKeepsTheInstance() {
      Result<Number, CharSequence> wide = Result.widen(ok);
      assertThat(wide).isSameAs(ok);
    }
  }

  @Nested
  class Ask {
    @Test
    void eachSideKnowsItself() {
      assertThat(List.of(ok.isOk(), ok.isErr(), err.isOk(), err.isErr()))
          .containsExactly(true, false, false, true);
    }

    @Test
    void filterNeedsOkAndThePredicate() {
      assertThat(ok.filter(n -> n > 0)).isTrue();
      assertThat(ok.filter(n -> n < 0)).isFalse();
      assertThat(err.filter(ResultTest::never)).isFalse();
    }
  }

  @Nested
  class Transform {
    @Test
    void eachOperationActsOnItsOwnSide() {
      assertThat(ok.map(n -> n + 1)).isEqualTo(ok(43));
      assertThat(ok.flatMap(n -> err("bad " + n))).isEqualTo(err("bad 42"));
      assertThat(ok.ensure(n -> n < 10, n -> n + " is big")).isEqualTo(err("42 is big"));
      assertThat(err.mapErr(String::length)).isEqualTo(err(2));
      assertThat(err.recover(String::length)).isEqualTo(ok(2));
      assertThat(err.orElse(e -> err(e.length()))).isEqualTo(err(2));
    }

    @Test
    void theOtherSidePassesAsTheSameInstance() {
      assertThat(err.map(ResultTest::never)).isSameAs(err);
      assertThat(err.flatMap(ResultTest::never)).isSameAs(err);
      assertThat(err.ensure(ResultTest::never, ResultTest::never)).isSameAs(err);
      assertThat(ok.ensure(n -> true, ResultTest::never)).isSameAs(ok);
      assertThat(ok.mapErr(ResultTest::never)).isSameAs(ok);
      assertThat(ok.recover(ResultTest::never)).isSameAs(ok);
      assertThat(ok.orElse(ResultTest::never)).isSameAs(ok);
    }

    @Test
    void exceptionsOfCallbacksPropagate() {
      assertThatThrownBy(() -> ok.map(n -> n / (n - 42))).isInstanceOf(ArithmeticException.class);
    }

    @Test
    @SuppressWarnings("ResultNotOptional")
    void nullIsRefusedAsFunctionOnEitherSideAndAsOutcomeOfAStep() {
      assertThatNullPointerException().isThrownBy(() -> err.map(null)).withMessage("mapper");
      assertThatNullPointerException().isThrownBy(() -> ok.orElse(null)).withMessage("fallback");
      assertThatNullPointerException()
          .isThrownBy(() -> ok.flatMap(n -> null))
          .withMessageContaining("Expected a Result");
    }
  }

  @Nested
  class Observe {
    @Test
    void consumersSeeTheirOwnSideOnly() {
      List<Object> seen = new ArrayList<>();
      assertThat(ok.inspect(seen::add).inspectErr(seen::add)).isSameAs(ok);
      assertThat(err.inspect(seen::add).inspectErr(seen::add)).isSameAs(err);
      assertThat(seen).containsExactly(42, "no");
    }
  }

  @Nested
  class Leave {
    @Test
    void okGivesItsValue() {
      String matched = ok.match(n -> "value " + n, ResultTest::never);
      assertThat(matched).isEqualTo("value 42");
      assertThat(
              List.of(
                  ok.unwrap(),
                  ok.expect("x"),
                  ok.unwrapOr(0),
                  ok.unwrapOrElse(ResultTest::never),
                  ok.unwrapOrThrow(IllegalStateException::new)))
          .containsOnly(42);
      assertThat(ok.toOptional()).contains(42);
      assertThat(ok.stream()).containsExactly(42);
    }

    @Test
    void errGivesTheFallbackOrItsError() {
      String matched = err.match(ResultTest::never, e -> "error " + e);
      assertThat(matched).isEqualTo("error no");
      assertThat(err.unwrapOr(0)).isZero();
      assertThat(err.unwrapOrElse(String::length)).isEqualTo(2);
      assertThat(List.of(err.unwrapErr(), err.expectErr("x"))).containsOnly("no");
      assertThat(err.toOptional()).isEmpty();
      assertThat(err.stream()).isEmpty();
      assertThatThrownBy(() -> err.unwrapOrThrow(IOException::new))
          .isInstanceOf(IOException.class)
          .hasMessage("no");
    }

    @Test
    void okOfNullIsAnEmptyOptionalButOneStreamElement() {
      assertThat(ok().toOptional()).isEmpty();
      assertThat(ok().stream()).containsExactly((Void) null);
    }

    @Test
    void theWrongSideThrows() {
      assertThatThrownBy(err::unwrap)
          .isInstanceOf(UnwrapException.class)
          .hasMessageContaining("Err(no)")
          .hasNoCause();
      assertThatThrownBy(ok::unwrapErr)
          .isInstanceOf(UnwrapException.class)
          .hasMessageContaining("Ok(42)");
      assertThatThrownBy(() -> err.expect("needed")).hasMessage("needed");
      assertThatThrownBy(() -> ok.expectErr("needed")).hasMessage("needed");
    }

    @Test
    void onlyAThrowableErrorBecomesTheCause() {
      IOException cause = new IOException();
      assertThatThrownBy(err(cause)::unwrap).cause().isSameAs(cause);
      assertThatThrownBy(() -> err(cause).expect("x")).cause().isSameAs(cause);
      assertThatThrownBy(ok(cause)::unwrapErr).hasNoCause();
    }
  }
}
