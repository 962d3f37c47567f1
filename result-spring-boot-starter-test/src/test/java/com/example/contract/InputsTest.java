package com.example.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** The contract lists {@code validation_failed} for the operations that can send it. */
class InputsTest {

  record Filter(int page) {}

  @RestController
  static class Inputs {
    @GetMapping("/object")
    Result<Void, String> object(Filter filter) {
      return Result.ok();
    }

    @GetMapping("/constrained")
    Result<Void, String> constrained(@Min(1) int page) {
      return Result.ok();
    }

    @GetMapping("/formatted")
    Result<Void, String> formatted(@DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate page) {
      return Result.ok();
    }

    @GetMapping("/provided")
    Result<Void, String> provided(
        Locale locale,
        Principal user,
        Model model,
        @RequestAttribute(required = false) Filter filter) {
      return Result.ok();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"servlet", "reactive"})
  void parametersThatSpringBindsWithoutAnAnnotationCount(String stack, @TempDir Path folder)
      throws IOException {
    try (Service service =
        Service.start(Inputs.class, "spring.main.web-application-type=" + stack)) {
      String row =
          service
              .update(folder.resolve("errors.md"))
              .lines()
              .filter(line -> line.contains("`validation_failed`"))
              .findFirst()
              .orElse("");

      for (String path : List.of("/object", "/constrained", "/formatted")) {
        assertThat(answerOf(service, path)).contains("validation_failed");
        assertThat(row).contains(path);
      }
      assertThat(answerOf(service, "/provided")).isEqualTo("204 ");
      assertThat(row).doesNotContain("/provided");
    }
  }

  private static String answerOf(Service service, String path) {
    return RestClient.create(service.url())
        .get()
        .uri(path + "?page=x")
        .exchange(
            (request, response) ->
                response.getStatusCode().value()
                    + " "
                    + new String(response.getBody().readAllBytes(), UTF_8));
  }
}
