package io.github.resultify.spring.aop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.annotation.Order;

class TranslatorCheckTest {

  sealed interface StorageError {}

  record Unreadable() implements StorageError {}

  record Missing() implements StorageError {}

  @Order(1)
  static class First implements ExceptionTranslator<IOException, Unreadable> {
    @Override
    public Unreadable translate(IOException exception) {
      return new Unreadable();
    }
  }

  static class SameTypes implements ExceptionTranslator<IOException, Unreadable> {
    @Override
    public Unreadable translate(IOException exception) {
      return new Unreadable();
    }
  }

  static class OtherError implements ExceptionTranslator<IOException, Missing> {
    @Override
    public Missing translate(IOException exception) {
      return new Missing();
    }
  }

  static class Narrower implements ExceptionTranslator<FileNotFoundException, Missing> {
    @Override
    public Missing translate(FileNotFoundException exception) {
      return new Missing();
    }
  }

  static class Storage {
    @Resultify
    public Result<String, StorageError> read() {
      return Result.ok("");
    }
  }

  static class Finder {
    @Resultify
    public Result<String, Missing> find() {
      return Result.ok("");
    }
  }

  private static List<String> warnings(Class<?>... beans) {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ResultifyAutoConfiguration.class));
    for (Class<?> bean : beans) {
      runner = runner.withBean(bean.getSimpleName(), bean);
    }
    ApplicationContextRunner complete = runner;
    return LogCapture.of(() -> complete.run(context -> assertThat(context).hasNotFailed()))
        .starterEntries();
  }

  @Test
  void translatorWithTheSameTypesAndALaterOrderIsNamed() {
    assertThat(warnings(SameTypes.class, First.class))
        .singleElement()
        .asString()
        .contains(
            "'SameTypes' is never used, because 'First' also takes IOException", "Result.catching");
  }

  @Test
  void translatorThatLosesInEveryMethodIsNamed() {
    assertThat(warnings(First.class, OtherError.class, Storage.class))
        .singleElement()
        .asString()
        .contains("'OtherError' is never used");
  }

  @Test
  void translatorThatOneMethodUsesIsFine() {
    assertThat(warnings(First.class, OtherError.class, Storage.class, Finder.class)).isEmpty();
  }

  @Test
  void translatorOfANarrowerExceptionIsFine() {
    assertThat(warnings(First.class, Narrower.class, Storage.class)).isEmpty();
  }
}
