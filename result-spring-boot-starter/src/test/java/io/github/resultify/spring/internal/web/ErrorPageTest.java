package io.github.resultify.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.ProblemCustomizer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** What a browser gets for the Err of a handler that renders a view. */
class ErrorPageTest {

  private static final String[] BROWSER = {"Accept", "text/html,application/xml;q=0.9,*/*;q=0.8"};

  record OnLoan(String detail) {}

  record Unmapped(String detail) {}

  @Controller
  @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
  static class Pages {
    private static Result<String, OnLoan> onLoan() {
      return Result.err(new OnLoan("<b>Emma</b> is out"));
    }

    @GetMapping("/returned")
    Result<String, OnLoan> returned(@RequestParam(defaultValue = "1") int copies) {
      return onLoan();
    }

    @GetMapping("/thrown")
    String thrown() {
      return onLoan().orThrow();
    }

    @GetMapping("/late")
    Mono<Result<String, OnLoan>> late() {
      return Mono.fromSupplier(Pages::onLoan);
    }

    @GetMapping("/unmapped")
    Result<String, Unmapped> unmapped() {
      return Result.err(new Unmapped("secret"));
    }

    @GetMapping("/body")
    @ResponseBody
    Result<String, OnLoan> body() {
      return onLoan();
    }

    @GetMapping("/entity")
    Result<ResponseEntity<String>, OnLoan> entity() {
      return onLoan().map(ResponseEntity::ok);
    }

    @Bean
    ProblemCustomizer retryAfter() {
      return (error, problem, headers) -> headers.set("Retry-After", "60");
    }
  }

  private static Stacks start(String property) {
    return Stacks.start(
        Pages.class,
        "spring.thymeleaf.prefix=classpath:/pages/own/",
        "result.web.statuses.on_loan=409",
        property);
  }

  @ParameterizedTest
  @ValueSource(strings = {"results", "all"})
  void browserGetsThePageWithTheProblemInItsModel(String scope) {
    try (Stacks stacks = start("result.web.scope=" + scope)) {
      for (TestApp app : stacks.both()) {
        assertThat(Stream.of("/returned", "/thrown", "/late").map(path -> app.get(path, BROWSER)))
            .allSatisfy(
                reply -> {
                  assertThat(reply.status() + " " + reply.header("Retry-After"))
                      .isEqualTo("409 60");
                  assertThat(reply.body())
                      .startsWith("<p>Our page: 409")
                      .contains("Conflict &lt;b&gt;Emma&lt;/b&gt; is out");
                });
        assertThat(app.get("/returned?copies=x", BROWSER).body())
            .startsWith("<p>Our page: 400")
            .contains("Bad Request </p>");
        LogCapture log =
            LogCapture.of(
                () ->
                    assertThat(app.get("/unmapped", BROWSER).body())
                        .startsWith("<p>Our page: 500")
                        .doesNotContain("secret"));
        assertThat(log.alarms())
            .singleElement()
            .asString()
            .contains("result.web.statuses.unmapped");
        assertThat(
                List.of(
                    app.get("/returned"),
                    app.get("/body", "Accept", "text/html"),
                    app.get("/entity", "Accept", "text/html")))
            .allMatch(reply -> reply.at("/code").equals("on_loan"));
      }
    }
  }

  @Order(-2)
  static class SendsTheMessage implements WebExceptionHandler {
    @Override
    public Mono<Void> handle(ServerWebExchange web, Throwable failure) {
      byte[] message = failure.getMessage().getBytes(StandardCharsets.UTF_8);
      return web.getResponse()
          .writeWith(Mono.just(web.getResponse().bufferFactory().wrap(message)));
    }
  }

  @Test
  void ownErrorHandlerFindsNothingOfTheErrorInTheMessage() {
    try (TestApp app = TestApp.startReactive(Pages.class, SendsTheMessage.class)) {
      assertThat(app.get("/unmapped", BROWSER).body()).startsWith("500").doesNotContain("secret");
    }
  }

  @Test
  void switchRestoresJson() {
    try (Stacks stacks = start("result.web.error-pages=false")) {
      assertThat(stacks.same(app -> app.get("/returned", "Accept", "text/html")).at("/code"))
          .isEqualTo("on_loan");
    }
  }

  @Test
  void typeThatNoProblemHasDoesNotHideTheBrowser() {
    try (Stacks stacks = start("result.web.scope=results")) {
      for (TestApp app : stacks.both()) {
        assertThat(app.get("/returned", "Accept", "text/vnd.turbo-stream.html, text/html").body())
            .startsWith("<p>Our page: 409");
        assertThat(app.get("/returned", "Accept", "application/json, text/html").at("/code"))
            .isEqualTo("on_loan");
      }
    }
  }
}
