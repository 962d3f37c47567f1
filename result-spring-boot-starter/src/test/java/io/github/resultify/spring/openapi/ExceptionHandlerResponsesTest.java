package io.github.resultify.spring.openapi;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ThrowsErr;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import tools.jackson.databind.JsonNode;

/** What the document lists for the application's exception handlers is what they send. */
class ExceptionHandlerResponsesTest {

  record Item(String name) {}

  record Missing(int id) {}

  record Gone() {}

  record Legacy(String message) {}

  @RestController
  static class WithSpringsHandler extends ResponseEntityExceptionHandler {
    @PostMapping("/spring")
    Result<Item, Missing> post(@RequestBody Item item) {
      return err(new Missing(1));
    }
  }

  @RestController
  static class WithResultHandler {
    @PostMapping("/result")
    Result<Item, Missing> post(@RequestBody Item item) {
      return err(new Missing(1));
    }

    @ExceptionHandler
    Result<Void, Gone> unreadable(HttpMessageNotReadableException failure) {
      return err(new Gone());
    }
  }

  @RestController
  static class WithEmptyEntity {
    @GetMapping("/entity")
    @ThrowsErr(Gone.class)
    Result<Item, Missing> get() {
      return Result.<Result<Item, Missing>, Gone>err(new Gone()).orThrow();
    }

    @ExceptionHandler(ErrException.class)
    ResponseEntity<Void> empty() {
      return ResponseEntity.status(409).build();
    }
  }

  @RestController
  static class WithVoidHandler {
    @GetMapping("/void")
    @ThrowsErr(Gone.class)
    Item get() {
      return Result.<Item, Gone>err(new Gone()).orThrow();
    }

    @ExceptionHandler(ErrException.class)
    @ResponseStatus(HttpStatus.CONFLICT)
    void empty() {}
  }

  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  @Import({
    WithSpringsHandler.class,
    WithResultHandler.class,
    WithEmptyEntity.class,
    WithVoidHandler.class
  })
  static class App {
    @Bean
    ErrorFormat<Legacy> format() {
      return (error, problem) -> new Legacy(problem.getTitle());
    }
  }

  private static void assertListsWhatIsSent(JsonNode document, String path, TestApp.Reply reply) {
    JsonNode responses =
        document.get("paths").get(path).values().iterator().next().get("responses");
    String status = String.valueOf(reply.status());
    JsonNode listed = responses.get(responses.has(status) ? status : "default");

    assertThat(listed.path("content").propertyNames())
        .as("%s %s", path, status)
        .containsExactlyElementsOf(Stream.ofNullable(reply.header("Content-Type")).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"results", "all"})
  void eachStatusListsTheContentThatItHas(String scope) {
    try (TestApp app =
        TestApp.start(
            App.class,
            "result.web.scope=" + scope,
            "result.web.statuses.missing=404",
            "result.web.statuses.gone=410")) {
      JsonNode document = app.get("/v3/api-docs").json();

      for (String path : List.of("/spring", "/result")) {
        assertListsWhatIsSent(document, path, app.post(path, "{}"));
        assertListsWhatIsSent(document, path, app.post(path, "{"));
      }
      assertListsWhatIsSent(document, "/entity", app.get("/entity"));
      assertListsWhatIsSent(document, "/void", app.get("/void"));
      assertThat(document.at("/paths/~1entity/get/responses/404/content").propertyNames())
          .containsExactly("application/json");
    }
  }
}
