package io.github.resultify.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Logins;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.ErrorFormat;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.web.ErrorProperties;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.web.error.ErrorAttributeOptions;
import org.springframework.boot.web.servlet.support.ErrorPageFilter;
import org.springframework.boot.webflux.error.ErrorWebExceptionHandler;
import org.springframework.boot.webmvc.autoconfigure.error.BasicErrorController;
import org.springframework.boot.webmvc.error.DefaultErrorAttributes;
import org.springframework.boot.webmvc.error.ErrorAttributes;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import reactor.core.publisher.Mono;

/**
 * What {@code scope: all} leaves to the application, and the set-ups beside the usual one in which
 * it steps in.
 */
class ScopeLimitsTest {

  private static final String ALL = "result.web.scope=all";

  static class Taken extends RuntimeException {
    Taken() {
      super("taken");
    }
  }

  record Gone() {}

  @RestController
  static class Api {
    @GetMapping("/mapped")
    String mapped() {
      throw new Taken();
    }

    @GetMapping("/null")
    Result<String, Gone> missing() {
      return null;
    }
  }

  @RestController
  static class ServletApi implements WebMvcConfigurer {
    @GetMapping("/send-error")
    void sendError(HttpServletResponse response) throws IOException {
      response.sendError(502);
    }

    @GetMapping("/idle")
    SseEmitter idle() {
      return new SseEmitter(10L);
    }

    @Override
    public void addResourceHandlers(
        org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry registry) {
      registry.addResourceHandler("/files/**").addResourceLocations("classpath:/pages/own/");
    }
  }

  static class FormatWithRequest implements ErrorFormat<Map<String, String>> {
    @Autowired private HttpServletRequest request;

    @Override
    public Map<String, String> bodyOf(Object error, ProblemDetail problem) {
      return Map.of("method", request.getMethod());
    }
  }

  static class OwnErrorController extends BasicErrorController {
    OwnErrorController(ErrorAttributes attributes) {
      super(attributes, new ErrorProperties());
    }

    @Override
    protected Map<String, Object> getErrorAttributes(
        HttpServletRequest request, ErrorAttributeOptions options) {
      return Map.of("own", "yes");
    }
  }

  @Order(-1)
  static class OwnErrorHandler implements ErrorWebExceptionHandler {
    @Override
    public Mono<Void> handle(ServerWebExchange web, Throwable failure) {
      web.getResponse().setRawStatusCode(418);
      return web.getResponse().setComplete();
    }
  }

  static class OwnAttributes extends DefaultErrorAttributes {}

  /** Each gives an answer that looks like one of Spring Security's. */
  static class ReactiveGates {
    private static Mono<Void> refuse(ServerWebExchange web) {
      web.getResponse().setRawStatusCode(403);
      web.getResponse().getHeaders().setContentType(MediaType.TEXT_PLAIN);
      return web.getResponse()
          .writeWith(
              Mono.just(
                  web.getResponse()
                      .bufferFactory()
                      .wrap("Access Denied".getBytes(StandardCharsets.UTF_8))));
    }

    @Bean
    @Order(-200)
    WebFilter before() {
      return (web, chain) ->
          web.getRequest().getPath().value().equals("/before") ? refuse(web) : chain.filter(web);
    }

    @Bean
    @Order(0)
    WebFilter after() {
      return (web, chain) -> refuse(web);
    }
  }

  static class ServletGate {
    @Bean
    jakarta.servlet.Filter gate() {
      return (request, response, chain) -> ((HttpServletResponse) response).setStatus(401);
    }
  }

  /** What Boot adds to a WAR. */
  static class AsInAWar {
    @Bean
    ErrorPageFilter errorPageFilter() {
      return new ErrorPageFilter();
    }
  }

  @Test
  void formatCanUseTheRequestForAnUncaughtExceptionAndForSecurity() {
    try (TestApp app =
        TestApp.start(
            Api.class,
            FormatWithRequest.class,
            Logins.OnServlets.class,
            "login=JWT",
            ALL,
            "result.web.statuses.taken=409")) {
      assertThat(
              List.of(
                  app.get("/mapped", "Authorization", Logins.bearer("books")), app.get("/mapped")))
          .map(reply -> reply.status() + reply.body())
          .containsExactly("409{\"method\":\"GET\"}", "401{\"method\":\"GET\"}");
    }
  }

  @Test
  void ownErrorControllerAndErrorHandlerAnswer() {
    try (Stacks stacks =
        new Stacks(
            TestApp.start(Api.class, OwnErrorController.class, ALL),
            TestApp.startReactive(Api.class, OwnErrorHandler.class, ALL))) {
      for (String path : List.of("/mapped", "/nowhere")) {
        assertThat(stacks.tomcat().get(path).at("/own")).isEqualTo("yes");
        assertThat(stacks.netty().get(path).status()).isEqualTo(418);
      }
    }
  }

  @Test
  void filtersOwnRefusalStays() {
    try (Stacks stacks =
        new Stacks(
            TestApp.start(ServletGate.class, Logins.OnServlets.class, "login=JWT", ALL),
            TestApp.startReactive(ReactiveGates.class, Logins.OnWebFlux.class, "login=JWT", ALL))) {
      String[] signedIn = {"Authorization", Logins.bearer("books")};
      assertThat(
              List.of(
                  stacks.tomcat().get("/", signedIn),
                  stacks.netty().get("/before"),
                  stacks.netty().get("/after", signedIn)))
          .map(reply -> reply.status() + reply.body())
          .containsExactly("401", "403Access Denied", "403Access Denied");
    }
  }

  @Test
  void startUpWarnsOfOwnErrorAttributesOnlyUnderScopeAll() {
    WebApplicationContextRunner runner =
        new WebApplicationContextRunner()
            .withConfiguration(TestApp.starter())
            .withBean("mine", OwnAttributes.class);
    ContextConsumer<AssertableWebApplicationContext> starts =
        context -> assertThat(context).hasNotFailed();

    assertThat(LogCapture.of(() -> runner.withPropertyValues(ALL).run(starts)).starterEntries())
        .singleElement()
        .asString()
        .contains("WARN", "'mine'", "ProblemCustomizer");
    assertThat(LogCapture.of(() -> runner.run(starts)).starterEntries()).isEmpty();
  }

  @Test
  void sendErrorInAWarIsAProblemWithTheOriginalPath() {
    try (TestApp app =
        TestApp.start(
            ServletApi.class, AsInAWar.class, Logins.OnServlets.class, "login=BASIC", ALL)) {
      assertThat(
              List.of(
                  app.get("/send-error", "Authorization", Logins.basic("books")),
                  app.get("/send-error")))
          .map(reply -> reply.status() + " " + reply.at("/code") + " " + reply.at("/instance"))
          .containsExactly("502 bad_gateway /send-error", "401 unauthorized /send-error");
    }
  }

  @Test
  void rangeTimeoutAndNullAreReportedAsSpringWould() {
    try (TestApp app = TestApp.start(Api.class, ServletApi.class, ALL)) {
      TestApp.Reply range = app.get("/files/book.html", "Range", "bytes=500-600");
      assertThat(range.at("/status") + " " + range.header("Content-Range"))
          .isEqualTo("416 bytes */14");
      assertThat(LogCapture.of(() -> app.get("/idle")).alarms())
          .singleElement()
          .asString()
          .startsWith("WARN");
      assertThat(LogCapture.of(() -> app.get("/null")).alarms())
          .singleElement()
          .asString()
          .contains("gave null")
          .doesNotContain("result.web.statuses");
    }
  }

  @Test
  void pageOfAMappedExceptionHasTheUsualModel() {
    try (Stacks stacks =
        Stacks.start(
            Api.class,
            ErrorPageTest.Pages.class,
            "spring.thymeleaf.prefix=classpath:/pages/own/",
            "spring.web.error.include-message=always",
            "spring.web.error.include-exception=true",
            ALL,
            "result.web.statuses.taken=409")) {
      for (TestApp app : stacks.both()) {
        assertThat(app.get("/mapped", "Accept", "text/html").body())
            .contains("409 Conflict " + Taken.class.getName() + " 5 ");
      }
    }
  }
}
