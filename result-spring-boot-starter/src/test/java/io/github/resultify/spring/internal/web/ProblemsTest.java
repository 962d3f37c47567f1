package io.github.resultify.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.ErrorWrapper;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.Problems;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.security.authentication.BadCredentialsException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class ProblemsTest {

  record TooMany(int count, String what) {}

  record Failed(Exception cause, int tries) {}

  record Down(String secret) {}

  @ErrorWrapper
  record Wrapped(Object error) {}

  private static TestApp app;

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Echo.class,
            "spring.messages.basename=problem-messages",
            "result.web.statuses.too_many=409",
            "result.web.statuses.failed=422");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  static Stream<Object> errors() {
    return Stream.of(
        new TooMany(3, "books"),
        new Wrapped(new TooMany(3, "books")),
        new Failed(new IOException("secret"), 2),
        new Down("secret"),
        new IOException("secret"),
        List.of(new TooMany(1, "a"), new Wrapped(new Failed(new IOException("secret"), 2))),
        ProblemDetail.forStatusAndDetail(HttpStatus.GONE, "Gone for good"));
  }

  @ParameterizedTest
  @MethodSource("errors")
  void problemIsTheOneThatWouldBeSentButNothingIsLogged(Object error) {
    ObjectNode sent = (ObjectNode) Echo.fail(app, error, "Accept-Language", "de").json();
    sent.remove(List.of("instance", "type"));

    LogCapture log =
        LogCapture.of(
            () -> {
              ObjectNode given =
                  app.bean(JsonMapper.class)
                      .valueToTree(app.bean(Problems.class).of(error, Locale.GERMAN));
              given.remove("type");
              assertThat(given).isEqualTo(sent);
              assertThat(given.toString()).doesNotContain("secret");
            });

    assertThat(log.starterEntries()).isEmpty();
  }

  @Test
  void denialHasTheStatusThatSpringSecurityWouldGive() {
    Problems problems = app.bean(Problems.class);

    assertThat(
            problems
                .of(new org.springframework.security.access.AccessDeniedException("secret"))
                .getStatus())
        .isEqualTo(403);
    assertThat(problems.of(new BadCredentialsException("secret")).getProperties())
        .containsExactly(Map.entry("code", "unauthorized"));
  }
}
