package io.github.resultify.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.ErrorFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class EmptyErrorBodyTest {

  record Gone() {}

  @RestController
  static class Api {
    @GetMapping("/book")
    Result<String, Gone> book() {
      return Result.err(new Gone());
    }

    @Bean
    ErrorFormat<Void> noBody() {
      return (error, problem) -> null;
    }
  }

  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Documented {}

  static class FormatOfEntities {
    @Bean
    ErrorFormat<ResponseEntity<String>> entities() {
      return (error, problem) -> ResponseEntity.notFound().build();
    }
  }

  @Test
  void formatThatGivesNullSendsNoBodyAndNoContentType() {
    try (Stacks stacks =
        Stacks.start(Api.class, "result.web.statuses.gone=410", "result.web.scope=all")) {
      assertThat(Stream.of("/book", "/nowhere").map(path -> stacks.same(app -> app.get(path))))
          .map(
              reply ->
                  reply.status()
                      + " "
                      + reply.header("Content-Type")
                      + " "
                      + reply.header("Content-Length"))
          .containsExactly("410 null 0", "404 null 0");
    }
  }

  @Test
  void openApiListsTheStatusWithoutContent() {
    try (TestApp app = TestApp.start(Api.class, Documented.class, "result.web.statuses.gone=410")) {
      assertThat(app.get("/v3/api-docs").json().at("/paths/~1book/get/responses/410"))
          .isEqualTo(TestApp.json("{'description':'Gone'}"));
    }
  }

  @Test
  void formatOfEntitiesStopsStartUp() {
    assertThatThrownBy(() -> TestApp.start(FormatOfEntities.class))
        .hasMessageContainingAll("'entities'", "ResponseEntity", "ProblemCustomizer");
  }
}
