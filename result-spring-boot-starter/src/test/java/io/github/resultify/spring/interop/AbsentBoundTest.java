package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.vavr.control.Either;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.OverridingClassLoader;

/** A bean may have a type variable whose bound is in a library that the application lacks. */
class AbsentBoundTest {

  public static class Absent {}

  public static class NeedsAbsent {
    public <T extends Absent> Either<String, T> either(Class<T> type) {
      return Either.left("none");
    }

    public <T extends Absent> Result<T, String> result(Class<T> type) {
      return Result.err("none");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "vavr"})
  void applicationStarts(String types) throws ClassNotFoundException {
    ClassLoader loader =
        new OverridingClassLoader(getClass().getClassLoader()) {
          @Override
          protected boolean isEligibleForOverriding(String name) {
            return name.startsWith(AbsentBoundTest.class.getName());
          }

          @Override
          protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
            if (name.equals(Absent.class.getName())) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClassForOverriding(name);
          }
        };

    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean(loader.loadClass(NeedsAbsent.class.getName()))
        .withPropertyValues("result.types=" + types)
        .run(context -> assertThat(context).hasNotFailed());
  }
}
