package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CombineTest {

  @Test
  void noResultsGiveEmptyLists() {
    assertThat(Result.all(List.of())).isEqualTo(ok(List.of()));
    assertThat(Result.any(List.of())).isEqualTo(err(List.of()));
    assertThat(Result.accumulate(List.of())).isEqualTo(ok(List.of()));
  }

  @Test
  void allAndAnyStopReadingOnceTheyKnow() {
    assertThat(
            Result.all(
                () -> Stream.iterate(0, n -> n + 1).map(n -> n < 5 ? ok(n) : err(n)).iterator()))
        .isEqualTo(err(5));
    assertThat(
            Result.any(
                () -> Stream.iterate(0, n -> n + 1).map(n -> n < 5 ? err(n) : ok(n)).iterator()))
        .isEqualTo(ok(5));
  }

  @Test
  void aMillionResultsNeedNoDeepStack() {
    List<Result<Void, Void>> oks = Collections.nCopies(1_000_000, ok());
    assertThat(Result.all(oks).unwrap()).hasSize(1_000_000).containsOnlyNulls();
    assertThat(oks.stream().collect(ResultCollectors.accumulate()).unwrap()).hasSize(1_000_000);
    assertThat(Result.any(Collections.nCopies(1_000_000, err())).unwrapErr()).hasSize(1_000_000);
  }

  @Test
  void listsAreUnmodifiableAndNullIsNoResult() {
    assertThat(Result.all(List.of(ok(1))).unwrap()).isUnmodifiable();
    assertThat(Result.partition(List.of(err(1))).errors()).isUnmodifiable();
    assertThatNullPointerException()
        .isThrownBy(() -> Result.all(Arrays.asList(ok(1), null)))
        .withMessageContaining("Expected a Result");
  }
}
