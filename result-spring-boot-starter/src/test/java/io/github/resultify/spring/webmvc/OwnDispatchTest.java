package io.github.resultify.spring.webmvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;

/**
 * Applications with a second DispatcherServlet, or with their own adapter for functional routes.
 */
class OwnDispatchTest {

  record Gone() {}

  @RestController
  @EnableWebMvc
  static class Child {
    @GetMapping("/ok")
    Result<String, Gone> ok() {
      return Result.ok("fine");
    }

    @GetMapping("/err")
    Result<String, Gone> err() {
      return Result.err(new Gone());
    }

    @GetMapping("/thrown")
    String thrown() {
      return err().orThrow();
    }

    @GetMapping("/exception")
    Result<String, Exception> exception() {
      return Result.err(new IOException());
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .GET("/route", request -> ServerResponse.ok().body(err()))
          .build();
    }
  }

  @RestControllerAdvice
  static class ChildsAdvice {
    @ExceptionHandler
    ResponseEntity<String> handle(IOException failure) {
      return ResponseEntity.status(418).build();
    }
  }

  static class SecondServlet {
    @Bean
    ServletRegistrationBean<DispatcherServlet> second() {
      AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext();
      child.register(Child.class, ChildsAdvice.class);
      ServletRegistrationBean<DispatcherServlet> servlet =
          new ServletRegistrationBean<>(new DispatcherServlet(child), "/second/*");
      servlet.setName("second");
      return servlet;
    }
  }

  static class ImpatientRoutes {
    @Bean
    HandlerFunctionAdapter impatient() {
      HandlerFunctionAdapter adapter = new HandlerFunctionAdapter();
      adapter.setAsyncRequestTimeout(10);
      adapter.setOrder(Ordered.HIGHEST_PRECEDENCE);
      return adapter;
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .GET("/never", request -> ServerResponse.async(new CompletableFuture<ServerResponse>()))
          .GET("/err", request -> ServerResponse.ok().body(Result.err(new Gone())))
          .build();
    }
  }

  @Test
  void childContextAnswersLikeItsParent() {
    try (TestApp app = TestApp.start(SecondServlet.class, "result.web.statuses.gone=410")) {
      assertThat(app.get("/second/ok").body()).isEqualTo("fine");
      assertThat(
              Stream.of("/err", "/thrown", "/route")
                  .map(path -> app.get("/second" + path).at("/code")))
          .containsOnly("gone");
      assertThat(app.get("/second/exception").status()).isEqualTo(418);
    }
  }

  @Test
  void ownAdapterForFunctionalRoutesIsUsed() {
    try (TestApp app =
        TestApp.start(
            ImpatientRoutes.class,
            "result.web.statuses.gone=410",
            "spring.mvc.async.request-timeout=1h")) {
      assertThat(app.get("/never").status()).isEqualTo(503);
      assertThat(app.get("/err").status()).isEqualTo(410);
    }
  }
}
