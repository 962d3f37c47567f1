package io.github.resultify.spring.aop;

import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.internal.SetupException;
import java.io.EOFException;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.samples.resultify.Clinic;

class ResultifyStartUpTest {

  private final ApplicationContextRunner runner =
      new ApplicationContextRunner().withConfiguration(TestApp.starter());

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(NoResult.class, ".work() has @Resultify but returns java.lang.String"),
        arguments(PrivateMethod.class, ".work() is private"),
        arguments(FinalMethod.class, ".work() is final"),
        arguments(StaticMethod.class, ".work() is static"),
        arguments(TypeWithFinalMethod.class, ".work() is final"),
        arguments(TypeWithoutResult.class, " has @Resultify but no method that returns a Result"),
        arguments(FinalType.class, " uses @Resultify but is final"),
        arguments(
            NoTranslator.class,
            ".work() has @Resultify, but no exception could ever become its error type String"),
        arguments(SealedWithoutException.class, ".work() has @Resultify, but no exception"),
        arguments(AllExcepted.class, ".work() has @Resultify, but no exception"),
        arguments(Disjoint.class, ".work() has @Resultify, but no exception"),
        arguments(UnknownError.class, ".work() has the error type E"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  <T> void annotationThatCannotWorkStopsStartUpEvenOnALazyBean(Class<T> type, String message) {
    for (boolean lazy : new boolean[] {false, true}) {
      runner
          .withInitializer(
              context ->
                  ((GenericApplicationContext) context)
                      .registerBean(type, definition -> definition.setLazyInit(lazy)))
          .run(
              context ->
                  assertThat(NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()))
                      .isInstanceOf(SetupException.class)
                      .hasMessageContaining(type.getName() + message));
    }
  }

  @Test
  void translatorWithoutTypeArgumentsStopsStartUp() {
    ExceptionTranslator<IOException, String> lambda = IOException::getMessage;
    runner
        .withBean("bare", ExceptionTranslator.class, () -> lambda)
        .withBean(NoTranslator.class)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .rootCause()
                    .hasMessageContaining("'bare' does not show its type arguments"));
  }

  @Test
  void wideErrorTypesNeedNoTranslator() {
    runner
        .withBean(Wide.class)
        .run(
            context ->
                assertThat(context.getBean(Wide.class).wildcard().unwrapErr())
                    .isInstanceOf(IllegalStateException.class));
  }

  static class NoResult {
    @Resultify
    String work() {
      return "";
    }
  }

  static class PrivateMethod {
    @Resultify
    private Result<Void, Exception> work() {
      return ok();
    }
  }

  static class FinalMethod {
    @Resultify
    final Result<Void, Exception> work() {
      return ok();
    }
  }

  static class StaticMethod {
    @Resultify
    static Result<Void, Exception> work() {
      return ok();
    }
  }

  @Resultify
  static class TypeWithFinalMethod {
    final Result<Void, Exception> work() {
      return ok();
    }
  }

  @Resultify
  static class TypeWithoutResult {
    String work() {
      return "";
    }
  }

  @Resultify
  record FinalType() {
    Result<Void, Exception> work() {
      return ok();
    }
  }

  static class NoTranslator {
    @Resultify
    Result<Void, String> work() {
      return ok();
    }
  }

  sealed interface Closed {}

  record Only() implements Closed {}

  static class SealedWithoutException {
    @Resultify
    Result<Void, Closed> work() {
      return ok();
    }
  }

  static class AllExcepted {
    @Resultify(except = IOException.class)
    Result<Void, EOFException> work() {
      return ok();
    }
  }

  static class Disjoint {
    @Resultify(on = RuntimeException.class)
    Result<Void, IOException> work() {
      return ok();
    }
  }

  static class UnknownError {
    @Resultify
    <E> Result<Void, E> work() {
      return ok();
    }
  }

  interface Open {}

  @Resultify
  static class Wide {
    Result<?, ?> wildcard() {
      throw new IllegalStateException();
    }

    Result<Void, Object> object() {
      return ok();
    }

    Result<Void, Open> open() {
      return ok();
    }

    Result<Void, ? extends IOException> bounded() {
      return ok();
    }
  }

  @Test
  void packageOfTheClassDoesNotMatter() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean(Clinic.class)
        .run(
            context ->
                assertThat(context.getBean(Clinic.class).visit().unwrapErr()).hasMessage("closed"));
  }
}
