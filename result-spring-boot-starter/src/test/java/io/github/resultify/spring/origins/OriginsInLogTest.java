package io.github.resultify.spring.origins;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.ErrException;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

class OriginsInLogTest {

  record Down() {}

  @ErrorWrapper
  record Wrapped(Down error) {}

  @RestController
  static class Api {
    private static Result<String, Down> refuse() {
      return Result.err(new Down());
    }

    @GetMapping("/returned")
    Result<String, Wrapped> returned() {
      return refuse().mapErr(Wrapped::new);
    }

    @GetMapping("/late")
    Mono<Result<String, Wrapped>> late() {
      return Mono.fromSupplier(this::returned);
    }

    @GetMapping("/thrown")
    String thrown() {
      return returned().orThrow();
    }

    @GetMapping("/captured")
    @Resultify(on = ErrException.class)
    Result<String, Wrapped> captured() {
      return Result.ok(thrown());
    }
  }

  @Test
  void logEntryHasTheFramesAndTheResponseHasNone() {
    try (Stacks stacks = Stacks.start(Api.class, "result.origins.enabled=true")) {
      for (TestApp app : stacks.both()) {
        for (String path : List.of("/returned", "/late", "/thrown", "/captured")) {
          LogCapture log =
              LogCapture.of(
                  () ->
                      assertThat(app.get(path).toString())
                          .contains("internal_error")
                          .doesNotContain("refuse", "OriginsInLogTest"));

          assertThat(log.alarms())
              .singleElement()
              .asString()
              .containsPattern("The Err was made\\s+at \\S+Api.refuse\\(");
        }
      }
    }
    assertThat(Origins.of(Api.refuse())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "false, other=1, false",
    "true, other=1, true",
    "true, result.origins.enabled=false, false"
  })
  void itIsOnByDefaultOnlyUnderDevtools(boolean devtools, String property, boolean recorded) {
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(ResultOriginsAutoConfiguration.class))
        .withInitializer(
            context ->
                context
                    .getEnvironment()
                    .getPropertySources()
                    .addLast(new MapPropertySource(devtools ? "devtools" : "other", Map.of())))
        .withPropertyValues(property)
        .run(context -> assertThat(!Origins.of(Api.refuse()).isEmpty()).isEqualTo(recorded));
  }
}
