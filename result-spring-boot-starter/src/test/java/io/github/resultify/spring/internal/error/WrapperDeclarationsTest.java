package io.github.resultify.spring.internal.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.github.resultify.ErrorCode;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.internal.error.Families.Via;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What start-up makes of unusual and wrong uses of {@code @ErrorWrapper}. */
class WrapperDeclarationsTest {

  @ErrorWrapper
  record Empty() {}

  @ErrorWrapper
  record Pair(String first, String second) {}

  @ErrorWrapper
  static final class NoRecord {}

  @ErrorWrapper
  sealed interface Family {
    record Only() implements Family {}
  }

  static class UsesEmpty {
    Result<String, Empty> call() {
      return null;
    }
  }

  static class UsesPair {
    Result<String, Via<List<Pair>>> call() {
      return null;
    }
  }

  static class UsesNoRecord {
    Result<String, List<NoRecord>> call() {
      return null;
    }
  }

  static class UsesFamily {
    Result<String, Family> call() {
      return null;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {UsesEmpty.class, UsesPair.class, UsesNoRecord.class, UsesFamily.class})
  void misuseStopsStartUpEvenWithoutAWebStack(Class<?> service) {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean(service)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasMessageContaining(
                        service.getSimpleName().substring("Uses".length())
                            + " has @ErrorWrapper, but is not a record with one component"));
  }

  sealed interface Clashing {
    record Gone() implements Clashing {}

    @ErrorCode("gone")
    record Removed() implements Clashing {}
  }

  @RestController
  static class ClashInAWrappedList {
    @GetMapping("/")
    Result<String, Via<List<Clashing>>> get() {
      return null;
    }
  }

  @Test
  void startUpCheckFindsASharedCodeInAWrappedList() {
    assertThatThrownBy(
            () ->
                TestApp.start(
                        ClashInAWrappedList.class,
                        "result.web.unmapped=fail",
                        "result.web.statuses.gone=410")
                    .close())
        .hasMessageContaining("share a code");
  }

  /** Each wrapper leads to a larger type of the same family. */
  sealed interface Growing<T> {
    @ErrorWrapper
    record Lists<T>(Growing<List<T>> error) implements Growing<T> {}

    @ErrorWrapper
    record Sets<T>(Growing<Set<T>> error) implements Growing<T> {}

    record End<T>() implements Growing<T> {}
  }

  /** Its lists can be nested in any order. */
  sealed interface Many {
    @ErrorWrapper
    record A(List<Many> errors) implements Many {}

    @ErrorWrapper
    record B(List<Many> errors) implements Many {}

    @ErrorWrapper
    record C(List<Many> errors) implements Many {}

    @ErrorWrapper
    record D(List<Many> errors) implements Many {}

    @ErrorWrapper
    record E(List<Many> errors) implements Many {}

    @ErrorWrapper
    record F(List<Many> errors) implements Many {}

    @ErrorWrapper
    record G(List<Many> errors) implements Many {}

    @ErrorWrapper
    record H(List<Many> errors) implements Many {}

    @ErrorWrapper
    record I(List<Many> errors) implements Many {}

    @ErrorWrapper
    record J(List<Many> errors) implements Many {}

    @ErrorWrapper
    record K(List<Many> errors) implements Many {}

    record End() implements Many {}
  }

  @ParameterizedTest
  @ValueSource(classes = {Growing.class, Many.class})
  void searchEndsInAFamilyThatContainsItselfInManyWays(Class<?> family) {
    ErrorCases cases =
        assertTimeoutPreemptively(
            Duration.ofSeconds(20), () -> ErrorCases.of(ResolvableType.forClass(family)));

    assertThat(cases.all()).map(ErrorCase::code).containsOnly("end");
    assertThat(cases.cases()).hasSize(1);
  }
}
