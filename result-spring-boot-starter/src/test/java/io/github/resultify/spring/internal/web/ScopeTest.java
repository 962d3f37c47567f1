package io.github.resultify.spring.internal.web;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.security.autoconfigure.web.servlet.SecurityFilterAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.reactive.EnableWebFluxSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.userdetails.MapReactiveUserDetailsService;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** Every way in which a request can fail, under each scope and without the starter. */
class ScopeTest {

  record Item(@NotBlank String name) {}

  static class Mapped extends RuntimeException {
    Mapped() {
      super("secret");
    }
  }

  @ResponseStatus(code = HttpStatus.GONE, reason = "secret")
  static class Annotated extends RuntimeException {}

  static class Handled extends RuntimeException {}

  public record Unwritable() {
    public String getName() {
      throw new IllegalStateException("secret");
    }
  }

  @RestController
  static class Api {
    @PostMapping(path = "/items", produces = "application/json")
    Item add(@Valid @RequestBody Item item) {
      return item;
    }

    @GetMapping("/items/{id}")
    int item(@PathVariable int id) {
      return id;
    }

    @GetMapping("/later")
    CompletableFuture<String> later() {
      return CompletableFuture.failedFuture(new IOException("secret"));
    }

    @GetMapping("/unwritable")
    Unwritable unwritable() {
      return new Unwritable();
    }

    @GetMapping("/throw/{what}")
    String fail(@PathVariable String what) throws Exception {
      throw switch (what) {
        case "mapped" -> new Mapped();
        case "annotated" -> new Annotated();
        case "handled" -> new Handled();
        case "status" -> new ResponseStatusException(HttpStatus.CONFLICT);
        case "outage" -> new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE, "secret");
        case "denied" -> new org.springframework.security.access.AccessDeniedException("secret");
        default -> new SQLException("secret");
      };
    }

    @ExceptionHandler
    ResponseEntity<String> handle(Handled ex) {
      return ResponseEntity.status(418).body("own");
    }
  }

  @RestController
  static class ServletApi {
    @PostMapping("/upload")
    String upload(MultipartFile file) {
      return "";
    }

    @GetMapping("/slow")
    DeferredResult<String> slow() {
      return new DeferredResult<>(10L);
    }

    @GetMapping("/send-error")
    void sendError(HttpServletResponse response) throws IOException {
      response.sendError(502, "secret");
    }
  }

  @RestController
  @EnableWebFluxSecurity
  static class ReactiveSetup {
    @GetMapping("/own-401")
    ResponseEntity<Void> own() {
      return ResponseEntity.status(401).build();
    }

    @GetMapping("/denied-err")
    Result<String, Exception> denied() {
      return err(new org.springframework.security.access.AccessDeniedException("secret"));
    }

    @Bean
    SecurityWebFilterChain chain(ServerHttpSecurity http) {
      return http.authorizeExchange(
              requests ->
                  requests.pathMatchers("/admin").hasRole("ADMIN").anyExchange().permitAll())
          .httpBasic(Customizer.withDefaults())
          .csrf(csrf -> csrf.disable())
          .build();
    }

    @Bean
    MapReactiveUserDetailsService users() {
      return new MapReactiveUserDetailsService(
          User.withUsername("reader").password("{noop}pw").roles("READER").build());
    }

    @Bean
    @org.springframework.core.annotation.Order(Ordered.HIGHEST_PRECEDENCE)
    org.springframework.web.server.WebFilter failing() {
      return (web, chain) ->
          web.getRequest().getPath().value().endsWith("filter")
              ? Mono.error(new IllegalStateException("secret"))
              : chain.filter(web);
    }
  }

  @EnableWebSecurity
  @ImportAutoConfiguration({
    MultipartAutoConfiguration.class,
    SecurityFilterAutoConfiguration.class
  })
  static class Setup {
    @Bean
    SecurityFilterChain chain(HttpSecurity http) {
      return http.authorizeHttpRequests(
              requests ->
                  requests.requestMatchers("/admin").hasRole("ADMIN").anyRequest().permitAll())
          .httpBasic(Customizer.withDefaults())
          .csrf(csrf -> csrf.disable())
          .build();
    }

    @Bean
    UserDetailsService users() {
      return new InMemoryUserDetailsManager(
          User.withUsername("reader").password("{noop}pw").roles("READER").build());
    }

    @Bean
    FilterRegistrationBean<Filter> inner() {
      return failing("/filter", 0);
    }

    @Bean
    FilterRegistrationBean<Filter> outermost() {
      return failing("/first-filter", Ordered.HIGHEST_PRECEDENCE);
    }

    private static FilterRegistrationBean<Filter> failing(String path, int order) {
      FilterRegistrationBean<Filter> filter =
          new FilterRegistrationBean<>(
              (request, response, chain) -> {
                throw new IllegalStateException("secret");
              });
      filter.setOrder(order);
      filter.addUrlPatterns(path);
      return filter;
    }
  }

  private record Way(
      int status, String code, String method, String path, String body, String... headers) {
    /** Boot's own problems have the reason of a thrown 5xx, and so the starter keeps it. */
    boolean sendsItsReason(boolean bootsProblems) {
      return bootsProblems && path.equals("/throw/outage");
    }

    Reply ask(TestApp app) {
      return app.send(method, path, body, headers);
    }
  }

  private static final String[] JSON = {"Content-Type", "application/json"};

  private static final String[] READER = {
    "Authorization", "Basic " + HttpHeaders.encodeBasicAuth("reader", "pw", null)
  };

  private static final List<Way> WAYS =
      List.of(
          new Way(401, "unauthorized", "GET", "/admin", ""),
          new Way(403, "forbidden", "GET", "/admin", "", READER),
          new Way(403, "forbidden", "GET", "/throw/denied", "", READER),
          new Way(400, "bad_request", "GET", "/items;a", ""),
          new Way(500, "internal_error", "GET", "/filter", ""),
          new Way(500, "internal_error", "GET", "/first-filter", ""),
          new Way(404, "not_found", "GET", "/nowhere", ""),
          new Way(405, "method_not_allowed", "DELETE", "/items", ""),
          new Way(
              406,
              "not_acceptable",
              "POST",
              "/items",
              "{}",
              "Content-Type",
              "application/json",
              "Accept",
              "text/csv"),
          new Way(415, "unsupported_media_type", "POST", "/items", "a", "Content-Type", "text/csv"),
          new Way(400, "validation_failed", "POST", "/items", "{}", JSON),
          new Way(400, "unreadable_body", "POST", "/items", "{", JSON),
          new Way(400, "validation_failed", "GET", "/items/x", ""),
          new Way(
              413,
              "content_too_large",
              "POST",
              "/upload",
              "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n"
                  + "x".repeat(200)
                  + "\r\n--b--\r\n",
              "Content-Type",
              "multipart/form-data; boundary=b"),
          new Way(503, "service_unavailable", "GET", "/slow", ""),
          new Way(500, "internal_error", "GET", "/later", ""),
          new Way(500, "internal_error", "GET", "/unwritable", ""),
          new Way(502, "bad_gateway", "GET", "/send-error", ""),
          new Way(422, "mapped", "GET", "/throw/mapped", ""),
          new Way(410, "annotated", "GET", "/throw/annotated", ""),
          new Way(409, "conflict", "GET", "/throw/status", ""),
          new Way(503, "service_unavailable", "GET", "/throw/outage", ""),
          new Way(500, "internal_error", "GET", "/throw/other", ""));

  private static TestApp start(String... properties) {
    return TestApp.start(
        Stream.concat(
                Stream.of(
                    Api.class,
                    ServletApi.class,
                    Setup.class,
                    "result.web.statuses.mapped=422",
                    "spring.servlet.multipart.max-file-size=100B"),
                Stream.of(properties))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scopeAllGivesOneFormatNoInternalTextAndOneLogEntry(boolean bootsProblems) {
    try (TestApp app =
        start("result.web.scope=all", "spring.mvc.problemdetails.enabled=" + bootsProblems)) {
      for (Way way : WAYS) {
        LogCapture log =
            LogCapture.of(
                () -> {
                  Reply reply = way.ask(app);
                  assertThat(reply.status() + " " + reply.header("Content-Type"))
                      .as(way.path())
                      .isEqualTo(way.status() + " application/problem+json");
                  assertThat(reply.at("/code") + " " + reply.at("/instance"))
                      .isEqualTo(way.code() + " " + way.path());
                  assertThat(reply.body()).doesNotContain("java", "spring", "Exception");
                  assertThat(reply.body().contains("secret"))
                      .as(way.path())
                      .isEqualTo(way.sendsItsReason(bootsProblems));
                });
        assertThat(
                log.alarms().stream()
                    .filter(entry -> way.status() >= 500 || entry.startsWith("ERROR")))
            .as(way.path())
            .hasSize(way.status() >= 500 ? 1 : 0);
      }
      assertThat(app.get("/admin").header("WWW-Authenticate")).startsWith("Basic");
      assertThat(app.send("DELETE", "/items", "").header("Allow")).isEqualTo("POST");
      assertThat(app.get("/throw/handled").body()).isEqualTo("own");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void webFluxSendsTheSameBytes(boolean bootsProblems) {
    try (Stacks stacks =
        new Stacks(
            start("result.web.scope=all", "spring.mvc.problemdetails.enabled=" + bootsProblems),
            TestApp.startReactive(
                Api.class,
                ReactiveSetup.class,
                "result.web.statuses.mapped=422",
                "result.web.scope=all",
                "spring.webflux.problemdetails.enabled=" + bootsProblems))) {
      TestApp netty = stacks.netty();
      for (Way way : WAYS) {
        if (!Set.of("/upload", "/slow", "/send-error").contains(way.path())) {
          assertThat(LogCapture.of(() -> way.ask(netty)).alarms())
              .as(way.path())
              .hasSize(way.status() >= 500 ? 1 : 0);
          assertThat(way.ask(netty).body()).isEqualTo(way.ask(stacks.tomcat()).body());
          assertThat(way.ask(netty).status()).isEqualTo(way.status());
        }
      }
      assertThat(netty.get("/admin").header("WWW-Authenticate")).startsWith("Basic");
      assertThat(netty.send("DELETE", "/items", "").header("Allow")).isEqualTo("POST");
      assertThat(netty.get("/throw/handled").body()).isEqualTo("own");
      assertThat(netty.get("/own-401").body()).isEmpty();
      assertThat(netty.get("/denied-err", READER).at("/code")).isEqualTo("forbidden");
      assertThat(netty.get("/throw/mapped", "Accept", "text/html"))
          .returns(422, Reply::status)
          .matches(reply -> reply.body().contains("Whitelabel"));
    }
  }

  @Test
  void browserStillGetsTheErrorPage() {
    try (TestApp app = start("result.web.scope=all")) {
      assertThat(
              Stream.of("/nowhere", "/items/x", "/throw/mapped", "/throw/other", "/filter")
                  .map(
                      path -> app.get(path, "Accept", "text/html,application/xml;q=0.9,*/*;q=0.8")))
          .allMatch(reply -> reply.body().contains("Whitelabel"))
          .map(Reply::status)
          .containsExactly(404, 400, 422, 500, 500);
    }
  }

  @Test
  void defaultScopeAnswersAsWithoutTheStarter() {
    try (TestApp with = start();
        TestApp without = start("result.web.enabled=false")) {
      for (Way way : WAYS) {
        assertThat(timeless(way.ask(with))).as(way.path()).isEqualTo(timeless(way.ask(without)));
      }
    }
  }

  private static String timeless(Reply reply) {
    return reply.status()
        + reply.header("Content-Type")
        + reply.body().replaceAll("\"timestamp\":\"[^\"]*", "");
  }
}
