package io.github.resultify.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

/** An Err's exception reaches the exception handlers of WebFlux as a thrown one does. */
class AnswersOfExceptionHandlersTest {

  static class Taken extends RuntimeException {}

  static class Shown extends RuntimeException {}

  @RestController
  static class Handlers {
    @GetMapping("/err/{name}")
    Result<String, RuntimeException> returning(
        @PathVariable String name, ServerHttpResponse response) {
      response.getHeaders().set("Content-Encoding", "gzip");
      return Result.err(
          switch (name) {
            case "taken" -> new Taken();
            case "shown" -> new Shown();
            default -> new ResponseStatusException(HttpStatus.GONE);
          });
    }

    @GetMapping("/twin/{name}")
    String throwing(@PathVariable String name, ServerHttpResponse response) {
      throw returning(name, response).unwrapErr();
    }

    @ExceptionHandler
    Mono<String> onTaken(Taken taken) {
      return Mono.error(new ResponseStatusException(HttpStatus.CONFLICT));
    }

    @Bean
    WebFilter encoding() {
      return (web, chain) -> {
        if (web.getRequest().getQueryParams().containsKey("encoded")) {
          web.getResponse().getHeaders().set("Content-Encoding", "gzip");
        }
        return chain.filter(web);
      };
    }
  }

  @Order(1)
  @RestControllerAdvice
  static class AsJson {
    @ExceptionHandler(produces = "application/json")
    String onShown(Shown shown) {
      return "{}";
    }
  }

  @Order(2)
  @RestControllerAdvice
  static class AsHtml {
    @ExceptionHandler(produces = "text/html")
    String onShown(Shown shown) {
      return "<p>";
    }
  }

  @AutoClose
  private static final TestApp APP =
      TestApp.startReactive(Handlers.class, AsJson.class, AsHtml.class);

  @Test
  void errorSignalOfAHandlerIsItsAnswer() {
    assertThat(APP.get("/err/taken").status())
        .isEqualTo(APP.get("/twin/taken").status())
        .isEqualTo(409);
  }

  @Test
  void adviceIsChosenByTheMediaTypeFirst() {
    String[] browser = {"Accept", "text/html, */*;q=0.8"};
    assertThat(APP.get("/err/shown", browser).body())
        .isEqualTo(APP.get("/twin/shown", browser).body())
        .isEqualTo("<p>");
  }

  @Test
  void encodingOfTheOkIsDroppedAndThatOfAFilterKept() {
    assertThat(APP.get("/err/gone").header("Content-Encoding"))
        .isEqualTo(APP.get("/twin/gone").header("Content-Encoding"))
        .isNull();
    assertThat(APP.get("/err/gone?encoded").header("Content-Encoding")).isEqualTo("gzip");
  }
}
