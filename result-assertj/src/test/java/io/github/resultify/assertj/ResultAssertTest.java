package io.github.resultify.assertj;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static io.github.resultify.assertj.ResultAssert.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ResultAssertTest {

  private static final IOException FAILURE = new IOException("100% full");
  private static final Result<List<String>, Exception> LOADED = ok(List.of("a"));
  private static final Result<List<String>, Exception> FAILED = err(FAILURE);

  @Test
  void failureShowsWhereTheErrWasMadeWhileOriginsAreOn() {
    Origins.start();
    try {
      Result<String, String> failed = Result.err("no");
      assertThatThrownBy(() -> assertThat(failed).isOk())
          .hasMessageContainingAll(
              "The Err was made", "ResultAssertTest.failureShowsWhereTheErrWasMade");
    } finally {
      Origins.stop();
    }
  }

  @Test
  void matchingResultsPassBesideAssertJsOwnEntryPoint() {
    assertThat(LOADED).isOk().hasValue(List.of("a"));
    assertThat(FAILED).hasErrorInstanceOf(IOException.class);
    assertThat(LOADED).value(InstanceOfAssertFactories.LIST).containsExactly("a");
    assertThat(FAILED)
        .isErr()
        .hasError(FAILURE)
        .error(InstanceOfAssertFactories.THROWABLE)
        .hasMessage("100% full");
    assertThat(ok()).hasValue(null).value().isNull();
    assertThat(ok(new byte[] {1})).hasValue(new byte[] {1});
    assertThat("text").startsWith("t");
  }

  static Stream<Arguments> failures() {
    String failed = "Err(java.io.IOException: 100% full)";
    return Stream.of(
        failing(() -> assertThat(FAILED).isOk(), "an Ok", failed),
        failing(() -> assertThat(FAILED).value(), "an Ok", failed),
        failing(() -> assertThat(FAILED).hasValue(null), "Ok(null)", failed),
        failing(() -> assertThat(FAILED).hasError(null), "Err(null)", failed),
        failing(
            () -> assertThat(FAILED).hasErrorInstanceOf(Error.class),
            "an Err of java.lang.Error",
            failed),
        failing(() -> assertThat(LOADED).isErr(), "an Err", "Ok([\"a\"])"),
        failing(() -> assertThat(LOADED).error(), "an Err", "Ok([\"a\"])"),
        failing(() -> assertThat(LOADED).hasValue(List.of("%d")), "Ok([\"%d\"])", "Ok([\"a\"])"),
        failing(
            () -> assertThat(LOADED).hasErrorInstanceOf(List.class),
            "an Err of java.util.List",
            "Ok([\"a\"])"));
  }

  private static Arguments failing(ThrowingCallable assertion, String expected, String actual) {
    return arguments(assertion, expected, actual);
  }

  @ParameterizedTest
  @MethodSource("failures")
  void failureShowsWhatTheResultHolds(ThrowingCallable assertion, String expected, String actual) {
    assertThatThrownBy(assertion)
        .isInstanceOf(AssertionError.class)
        .hasMessage("%nExpecting %s but was:%n  %s", expected, actual);
  }

  @Test
  void failureKeepsTheDescriptionAndTheThrowable() {
    assertThatThrownBy(() -> assertThat(FAILED).as("load").isOk())
        .hasMessageStartingWith("[load]")
        .hasCause(FAILURE);
    assertThatThrownBy(() -> assertThat(LOADED).as("100%d").value().isNull())
        .hasMessageStartingWith("[100%d]");
    assertThatThrownBy(() -> assertThat((Result<?, ?>) null).isOk())
        .hasMessageContaining("not to be null");
  }
}
