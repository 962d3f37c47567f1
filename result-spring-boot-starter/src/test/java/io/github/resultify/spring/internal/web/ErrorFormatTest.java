package io.github.resultify.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Echo;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.server.ResponseStatusException;

class ErrorFormatTest {

  private static TestApp app;

  record Taken(String field) {}

  record Holding(Exception cause, int tries) {}

  static class Switchable implements ErrorFormat<Object> {
    volatile BiFunction<Object, ProblemDetail, Object> body;

    volatile MediaType type;

    @Override
    public Object bodyOf(Object error, ProblemDetail problem) {
      return body.apply(error, problem);
    }

    @Override
    public MediaType mediaType() {
      return type;
    }
  }

  static class Hooks {
    @Bean
    ProblemCustomizer retry() {
      return (error, problem, headers) -> headers.set("Retry-After", "5");
    }

    @Bean
    ErrorStatusMapper broken() {
      return ErrorStatusMapper.of(
          Integer.class,
          number -> {
            throw new IllegalStateException("mapper");
          });
    }
  }

  @BeforeAll
  static void start() {
    app = TestApp.start(Echo.class, Switchable.class, Hooks.class, "result.web.default-status=422");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static void format(MediaType type, BiFunction<Object, ProblemDetail, Object> body) {
    app.bean(Switchable.class).type = type;
    app.bean(Switchable.class).body = body;
  }

  @Test
  void everyProblemHasTheFormatWithItsStatusAndHeaders() {
    format(MediaType.APPLICATION_JSON, (error, problem) -> Map.of("error", problem.getTitle()));

    assertThat(
            Stream.of(
                    new Taken("email"),
                    List.of("a"),
                    new ResponseStatusException(HttpStatus.GONE),
                    new IOException(),
                    7)
                .map(error -> Echo.failAt(app, "/csv", error))
                .map(
                    reply ->
                        reply.status()
                            + " "
                            + reply.header("Content-Type")
                            + " "
                            + reply.at("/error")
                            + " "
                            + reply.header("Retry-After")))
        .containsExactly(
            "422 application/json Unprocessable Content 5",
            "422 application/json Unprocessable Content 5",
            "410 application/json Gone null",
            "500 application/json Internal Server Error 5",
            "500 application/json Internal Server Error null");
    assertThat(Echo.fail(app, "a", "Accept", "application/xml").header("Content-Type"))
        .isEqualTo("application/json");
  }

  @Test
  void bodyCanBeTextOrXml() {
    format(
        MediaType.parseMediaType("text/plain;charset=UTF-8"),
        (error, problem) -> "Grüße " + problem.getProperties().get("code"));
    assertThat(Echo.fail(app, new Taken("email")).body()).isEqualTo("Grüße taken");
    assertThat(Echo.fail(app, ProblemDetail.forStatus(409)).status()).isEqualTo(409);

    format(MediaType.APPLICATION_XML, (error, problem) -> error);
    assertThat(Echo.fail(app, new Taken("email")).body())
        .isEqualTo("<Taken><field>email</field></Taken>");
  }

  @Test
  void exceptionInsideTheBodyStaysOnTheServer() {
    format(MediaType.APPLICATION_JSON, (error, problem) -> error);

    assertThat(Echo.fail(app, new Holding(new IOException("secret"), 3)).body())
        .isEqualTo("{\"tries\":3}");
  }

  @Test
  void formatThatFailsGivesOneLogged500() {
    for (BiFunction<Object, ProblemDetail, Object> body :
        List.<BiFunction<Object, ProblemDetail, Object>>of(
            (error, problem) -> ResponseEntity.ok("an entity is no body"),
            (error, problem) -> {
              throw new IllegalStateException("broken ErrorFormat");
            })) {
      format(MediaType.APPLICATION_JSON, body);

      LogCapture log =
          LogCapture.of(
              () ->
                  assertThat(Echo.fail(app, "a"))
                      .returns(500, Reply::status)
                      .returns("internal_error", reply -> reply.at("/code")));

      assertThat(log.alarms()).singleElement().asString().contains("ErrorFormat");
    }
  }

  @Test
  void twoFormatsStopStartUp() {
    new WebApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean("one", Switchable.class)
        .withBean("two", Switchable.class)
        .run(context -> assertThat(context).getFailure().hasMessageContaining("one,two"));
  }
}
