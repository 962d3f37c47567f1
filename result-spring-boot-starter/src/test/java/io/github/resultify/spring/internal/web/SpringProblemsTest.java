package io.github.resultify.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ProblemDetailsConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The starter beside Boot's and Spring's own problem details. */
class SpringProblemsTest {

  record Form(@NotBlank String name) {}

  @RestController
  static class Handlers {
    @GetMapping("/down")
    String down() {
      ProblemDetail problem =
          ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, "Back at noon");
      problem.setType(URI.create("urn:maintenance"));
      problem.setProperty("code", "maintenance");
      throw new ErrorResponseException(HttpStatus.SERVICE_UNAVAILABLE, problem, null);
    }

    @PostMapping("/forms")
    Result<String, String> post(@Valid @RequestBody Form form) {
      return Result.ok("saved");
    }
  }

  static class RenderingProblems implements WebMvcConfigurer {
    @Override
    public void configureProblemDetails(ProblemDetailsConfigurer problems) {
      problems.renderUnhandledExceptions(true);
    }
  }

  @Test
  void thrownServerErrorKeepsTheBodyThatBootWouldSend() {
    try (Stacks stacks =
        Stacks.start(
            Handlers.class,
            "result.web.scope=all",
            "spring.mvc.problemdetails.enabled=true",
            "spring.webflux.problemdetails.enabled=true")) {
      assertThat(stacks.same(app -> app.get("/down")).json())
          .isEqualTo(
              TestApp.json(
                  "{'type':'urn:maintenance','title':'Service Unavailable','status':503,'detail':'Back at noon','instance':'/down','code':'maintenance'}"));
    }
  }

  @Test
  void invalidInputOfAResultHandlerIsAnsweredBeforeSpringRendersIt() {
    try (TestApp app = TestApp.start(Handlers.class, RenderingProblems.class)) {
      assertThat(app.post("/forms", "{}"))
          .returns("validation_failed", reply -> reply.at("/code"))
          .returns("/name", reply -> reply.at("/errors/0/pointer"));
      assertThat(app.get("/down").at("/detail")).isEqualTo("Back at noon");
    }
  }
}
