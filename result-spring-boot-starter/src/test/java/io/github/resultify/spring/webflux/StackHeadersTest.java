package io.github.resultify.spring.webflux;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

/** Which headers an Err has, of those that a filter, the handler and its entity have set. */
class StackHeadersTest {

  private static final Map<String, String> OF_FILTER =
      Map.of(
          "Vary",
          "Origin",
          "Set-Cookie",
          "filter=1",
          "X-Trace",
          "filter",
          "Content-Language",
          "en");

  private static final Map<String, String> OF_DOWNLOAD =
      Map.of(
          "Content-Disposition", "attachment; filename=orders.csv",
          "Content-Location", "/orders.csv",
          "Content-Range", "bytes 0-1/2",
          "ETag", "\"1\"",
          "Last-Modified", "Fri, 01 Jan 2100 00:00:00 GMT",
          "Location", "/new");

  private static final Result<String, String> GONE = err("gone");

  private static Stacks stacks;

  @RestController
  static class Entities {
    @GetMapping("/entity")
    ResponseEntity<Result<String, String>> entity() {
      return ResponseEntity.ok()
          .varyBy("Cookie")
          .header("Set-Cookie", "a=1", "b=2")
          .header("X-Trace", "first", "second")
          .body(GONE);
    }

    @GetMapping("/late")
    ResponseEntity<Mono<Result<String, String>>> late() {
      return ResponseEntity.ok()
          .header("Content-Encoding", "gzip")
          .header("Age", "0")
          .header("Cache-Control", "max-age=60, private")
          .body(Mono.just(GONE));
    }
  }

  @RestController
  static class OnTomcat {
    @GetMapping("/download")
    Result<String, String> download(@RequestParam String header, HttpServletResponse response) {
      response.setHeader(header, OF_DOWNLOAD.get(header));
      return GONE;
    }

    @GetMapping("/sent")
    Result<String, String> sent(HttpServletResponse response) throws IOException {
      response.flushBuffer();
      return GONE;
    }

    @Bean
    Filter headers() {
      return (request, response, chain) -> {
        OF_FILTER.forEach(((HttpServletResponse) response)::addHeader);
        chain.doFilter(request, response);
      };
    }
  }

  @RestController
  static class OnNetty {
    @GetMapping("/download")
    Result<String, String> download(@RequestParam String header, ServerHttpResponse response) {
      response.getHeaders().set(header, OF_DOWNLOAD.get(header));
      return GONE;
    }

    @GetMapping("/sent")
    Mono<Result<String, String>> sent(ServerHttpResponse response) {
      return response.setComplete().thenReturn(GONE);
    }

    @Bean
    WebFilter headers() {
      return (web, chain) -> {
        OF_FILTER.forEach(web.getResponse().getHeaders()::add);
        return chain.filter(web);
      };
    }
  }

  @BeforeAll
  static void start() {
    String status = "result.web.statuses.gone=410";
    stacks =
        new Stacks(
            TestApp.start(Entities.class, OnTomcat.class, status),
            TestApp.startReactive(Entities.class, OnNetty.class, status));
  }

  @AfterAll
  static void stop() {
    stacks.close();
  }

  static Set<String> ofDownload() {
    return new TreeSet<>(OF_DOWNLOAD.keySet());
  }

  @ParameterizedTest
  @MethodSource("ofDownload")
  void headerThatTheHandlerSetForItsOkIsDropped(String header) {
    for (TestApp app : stacks.both()) {
      Reply reply = app.get("/download?header=" + header);

      assertThat(reply.at("/code")).isEqualTo("gone");
      assertThat(reply.header(header)).isNull();
      assertThat(reply.header("Content-Length")).isEqualTo(String.valueOf(reply.body().length()));
      OF_FILTER.forEach((name, value) -> assertThat(reply.header(name)).isEqualTo(value));
    }
  }

  @Test
  void varyAndCookiesJoinThoseOfAFilterAndOtherHeadersReplaceThem() {
    for (TestApp app : stacks.both()) {
      Reply reply = app.get("/entity");

      assertThat(reply.headers().allValues("Vary")).containsExactly("Origin", "Cookie");
      assertThat(reply.headers().allValues("Set-Cookie")).containsExactly("filter=1", "a=1", "b=2");
      assertThat(reply.headers().allValues("X-Trace")).containsExactly("first", "second");
    }
  }

  @Test
  void lateErrDropsWhatTheEntitySaidOfItsBodyButNotWhatAFilterSaid() {
    for (TestApp app : stacks.both()) {
      assertThat(
              Stream.of("Content-Encoding", "Age", "Cache-Control", "Content-Language")
                  .map(app.get("/late")::header))
          .containsExactly(null, null, "private", "en");
    }
  }

  @Test
  void errAfterTheHeadersHaveLeftIsLogged() {
    for (TestApp app : stacks.both()) {
      // The client may have its answer, or a broken connection, before the entry is written.
      await()
          .untilAsserted(
              () ->
                  assertThat(LogCapture.of(() -> catchThrowable(() -> app.get("/sent"))).alarms())
                      .anyMatch(entry -> entry.contains("Cannot send an Err for /sent")));
    }
  }
}
