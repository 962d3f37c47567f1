package io.github.resultify.spring.twin.jobs;

import io.github.resultify.spring.twin.IntendedDifference;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.jobs.Catalogue.Returns;
import io.github.resultify.spring.twin.jobs.SetUp.Advice;
import io.github.resultify.spring.twin.jobs.SetUp.Kind;
import io.github.resultify.spring.twin.jobs.SetUp.Observed;
import io.github.resultify.spring.twin.jobs.SetUp.Own;
import io.github.resultify.spring.twin.jobs.SetUp.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs jobs and event listeners beside their twins. */
class JobTwinsTest {

  static List<Combination> setUps() {
    List<Combination> all =
        new ArrayList<>(
            Pairs.of(
                Kind.class,
                Own.class,
                Returns.class,
                Advice.class,
                Schedule.class,
                Observed.class));
    // The first combinations all have the first kind of bean, and the quick part should see
    // several.
    Collections.shuffle(all, new Random(1));
    return Pairs.toRun(12, all);
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void jobsAndListenersBehaveAsTheirTwins(Combination setUp) {
    Returns returns = setUp.get(Returns.class);
    Run spring = Run.of(setUp, returns.plain, false);
    Run plain = Run.of(setUp, returns.plain, true);
    Run result = Run.of(setUp, returns.result, true);
    boolean onlyTheValueTells = setUp.has(Returns.OBJECT, Returns.MONO_OF_OBJECT);
    SoftAssertions softly = new SoftAssertions();

    softly
        .assertThat(spring.seen().get("job EXPECTED_FAILURE").contains("ran"))
        .as("the job runs")
        .isEqualTo(!setUp.has(Own.TEST_DOUBLE, Returns.FUTURE));
    compare(softly, "with the starter", plain.seen(), spring.seen());
    softly.assertThat(plain.warnings()).as("warnings of the plain form").isEmpty();
    if (!onlyTheValueTells) {
      softly.assertThat(plain.classes()).as("Spring's classes").isEqualTo(spring.classes());
    }

    boolean ownProcessor = setUp.has(Own.PROCESSOR) && returns != Returns.FUTURE;
    boolean ownListener =
        result.seen().get("listener VALUE").contains("the application's listener was called");
    Predicate<String> compared = step -> true;
    if (IntendedDifference.OWN_CALLER_GETS_THE_RESULT.appliesIf(ownProcessor || ownListener)) {
      compared = step -> !step.startsWith(ownProcessor ? "job EXPECTED_FAILURE" : "listener");
      // The last outcome of a one-time job stays.
      compared =
          compared.and(
              step -> !(ownProcessor && setUp.has(Schedule.ONCE) && step.startsWith("job")));
      if (!onlyTheValueTells && !setUp.has(Kind.LAZY_BY_INTERFACE, Kind.FACTORY_MADE)) {
        softly
            .assertThat(result.warnings())
            .as("warnings of the Result form")
            .anyMatch(
                warning -> warning.contains(ownProcessor ? "the run counts" : "its event counts"));
      }
    }
    compare(softly, "as a Result", result.seen(compared), plain.seen(compared));
    softly.assertAll();
  }

  private static void compare(
      SoftAssertions softly,
      String what,
      Map<String, List<String>> actual,
      Map<String, List<String>> twin) {
    twin.forEach(
        (step, expected) ->
            softly.assertThat(actual.get(step)).as("%s, %s", step, what).isEqualTo(expected));
  }
}
