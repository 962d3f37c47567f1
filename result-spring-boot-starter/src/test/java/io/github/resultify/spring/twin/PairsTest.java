package io.github.resultify.spring.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Month;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class PairsTest {

  private final List<Pairs.Combination> all =
      Pairs.of(DayOfWeek.class, Month.class, TimeUnit.class);

  @Test
  void anyTwoValuesMeet() {
    assertThat(
            all.stream()
                .map(one -> List.of(one.get(DayOfWeek.class), one.get(Month.class)))
                .distinct())
        .hasSize(7 * 12);
    assertThat(
            all.stream()
                .map(one -> List.of(one.get(DayOfWeek.class), one.get(TimeUnit.class)))
                .distinct())
        .hasSize(7 * 7);
    assertThat(
            all.stream()
                .map(one -> List.of(one.get(Month.class), one.get(TimeUnit.class)))
                .distinct())
        .hasSize(12 * 7);
  }

  @Test
  void combinationsAreFewAndAlwaysTheSame() {
    assertThat(all)
        .hasSizeLessThan(7 * 12 * 2)
        .isEqualTo(Pairs.of(DayOfWeek.class, Month.class, TimeUnit.class));
  }
}
