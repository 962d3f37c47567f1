package io.github.resultify.spring.internal.status;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrorCode;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpStatus;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

class LogLevelsTest {

  sealed interface PaymentError {
    record PaymentsDown() implements PaymentError {}

    record CardDeclined() implements PaymentError {}

    record Expired() implements PaymentError {}
  }

  enum Refusal {
    TOO_LATE,
    TOO_EARLY
  }

  record Outage() {}

  @ErrorCode("internal_error")
  @ResponseStatus(HttpStatus.INTERNAL_SERVER_ERROR)
  record Hiccup() {}

  record Unwritable(String text) {
    @Override
    public String text() {
      throw new IllegalStateException();
    }
  }

  @RestController
  static class Payments {
    private static final Map<String, Object> ERRORS =
        Map.of(
            "down",
            new PaymentError.PaymentsDown(),
            "declined",
            new PaymentError.CardDeclined(),
            "late",
            Refusal.TOO_LATE,
            "early",
            Refusal.TOO_EARLY,
            "hiccup",
            new Hiccup(),
            "outage",
            new Outage(),
            "unwritable",
            new Unwritable(""),
            "exception",
            new IllegalStateException(),
            "silentAndLoud",
            List.of(new PaymentError.Expired(), new Outage()),
            "twoLevels",
            List.of(new PaymentError.CardDeclined(), Refusal.TOO_LATE));

    @GetMapping("/{name}")
    Result<String, Object> pay(
        @PathVariable String name, @RequestParam(defaultValue = "1") int cents) {
      return err(ERRORS.getOrDefault(name, new PaymentError.Expired()));
    }
  }

  @RestController
  static class Typed {
    @GetMapping("/typed")
    Result<String, PaymentError> pay() {
      return Result.ok("");
    }
  }

  @AutoClose
  private static final Stacks STACKS =
      Stacks.start(
          Payments.class,
          "result.web.default-status=409",
          "result.web.statuses.payments_down=503",
          "result.web.statuses.outage=503",
          "result.web.log-levels.payments_down=warn",
          "result.web.log-levels.CardDeclined=INFO",
          "result.web.log-levels.PaymentError=off",
          "result.web.log-levels.too-late=error",
          "result.web.log-levels.hiccup=warn",
          "result.web.log-levels.RuntimeException=off",
          "result.web.log-levels.validation_failed=info");

  @ParameterizedTest
  @CsvSource({
    "down, WARN",
    "declined, INFO",
    "expired, ''",
    "late, ERROR",
    "early, DEBUG",
    "outage, ERROR",
    "hiccup, WARN",
    "unwritable, ERROR",
    "exception, ''",
    "silentAndLoud, ERROR",
    "twoLevels, ERROR",
    "down?cents=x, INFO"
  })
  void errorIsLoggedOnceAtItsLevel(String path, String level) {
    for (TestApp app : STACKS.both()) {
      assertThat(
              LogCapture.of(() -> app.get("/" + path)).starterEntries().stream()
                  .map(entry -> entry.split(" ")[0])
                  .collect(Collectors.joining()))
          .isEqualTo(level);
    }
  }

  @Test
  void keyForAllExceptionsDoesNotReachAnInvalidRequestOrAnUnknownPath() {
    try (Stacks stacks =
        Stacks.start(
            Payments.class, "result.web.scope=all", "result.web.log-levels.Exception=error")) {
      for (TestApp app : stacks.both()) {
        for (String path : List.of("/down?cents=x", "/no/such/path")) {
          assertThat(LogCapture.of(() -> app.get(path)).starterEntries())
              .singleElement()
              .asString()
              .startsWith("DEBUG");
        }
      }
    }
  }

  private static LogLevels read(PropertySource<?> source) {
    MockEnvironment environment = new MockEnvironment();
    environment.getPropertySources().addFirst(source);
    return LogLevels.read(environment);
  }

  private static PropertySource<?> yaml(String text) throws IOException {
    return new YamlPropertySourceLoader()
        .load("application.yml", new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "log-levels: {card_declined: off}",
        "logLevels: {CardDeclined: 'OFF'}",
        "log_levels.card-declined: off"
      })
  void yamlIsReadInAnySpelling(String line) throws IOException {
    assertThat(read(yaml("result.web:\n  " + line)).byError().find("card_declined").value())
        .isEqualTo(LogLevel.OFF);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"RESULT_WEB_LOGLEVELS_CARDDECLINED", "RESULT_WEB_LOG_LEVELS_CARD_DECLINED"})
  void environmentVariableIsRead(String name) {
    assertThat(
            read(new SystemEnvironmentPropertySource("systemEnvironment", Map.of(name, "warn")))
                .byError()
                .find("card_declined")
                .value())
        .isEqualTo(LogLevel.WARN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "result.web.log-levels.outage: loud | not a log level",
        "result.log-levels.outage: warn | is not a property",
        "result.web.log-level.outage: warn | is not a property"
      })
  void mistakeIsRefusedByName(String line, String cause) {
    assertThatThrownBy(() -> read(yaml(line)))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll(line.split(":")[0], cause);
  }

  @Test
  void misplacedLevelIsNotSentToTheStatuses() {
    assertThatThrownBy(() -> TestApp.start("result.log-levels.outage=warn").close())
        .hasStackTraceContaining("log level under result.web.log-levels");
  }

  @Test
  void keyThatMatchesNothingGetsTheWarningOfAStatusKey() {
    assertThat(
            LogCapture.of(
                    () ->
                        new WebApplicationContextRunner()
                            .withConfiguration(
                                AutoConfigurations.of(
                                    WebMvcAutoConfiguration.class,
                                    ResultWebMvcAutoConfiguration.class))
                            .withBean(Typed.class)
                            .withPropertyValues(
                                "result.web.statuses.PaymentError=402",
                                "result.web.log-levels.card_decline=info",
                                "result.web.log-levels.expired=info")
                            .run(context -> assertThat(context).hasNotFailed()))
                .starterEntries())
        .singleElement()
        .asString()
        .contains(
            "result.web.log-levels.card_decline",
            "matches no error that a handler declares. The closest name is card_declined");
  }
}
