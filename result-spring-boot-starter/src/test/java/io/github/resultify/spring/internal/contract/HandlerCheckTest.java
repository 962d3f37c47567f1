package io.github.resultify.spring.internal.contract;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.DispatcherServlet;
import reactor.core.publisher.Mono;

class HandlerCheckTest {

  private final WebApplicationContextRunner runner =
      new WebApplicationContextRunner()
          .withConfiguration(TestApp.starter())
          .withConfiguration(AutoConfigurations.of(WebMvcAutoConfiguration.class));

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(WithReason.class, "Remove the reason"),
        arguments(AdviceWithReason.class, "Remove the reason"),
        arguments(FutureInside.class, "inside out: CompletableFuture<Result"),
        arguments(MonoInside.class, "inside out: Mono<Result"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void handlerThatCannotWorkStopsStartUp(Class<?> type, String mend) {
    runner
        .withBean(type)
        .withInitializer(
            context ->
                context.addBeanFactoryPostProcessor(
                    new LazyInitializationBeanFactoryPostProcessor()))
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasMessageContainingAll(type.getName() + ".handle()", mend));
  }

  @Test
  void reasonOnAPlainHandlerIsNoFault() {
    runner.withBean(PlainWithReason.class).run(context -> assertThat(context).hasNotFailed());
  }

  @Test
  void backsOffWithoutSpringMvcOrAWebApplication() {
    runner.run(context -> assertThat(context).hasBean("resultifyHandlerInstaller"));
    new WebApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withClassLoader(new FilteredClassLoader(DispatcherServlet.class))
        .run(context -> assertThat(context).doesNotHaveBean("resultifyHandlerInstaller"));
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .run(context -> assertThat(context).doesNotHaveBean("resultifyHandlerInstaller"));
  }

  @RestController
  static class WithReason {
    @GetMapping
    @ResponseStatus(code = HttpStatus.CREATED, reason = "Made")
    Callable<Result<String, String>> handle() {
      return () -> ok("");
    }
  }

  @RestController
  static class PlainWithReason {
    @GetMapping
    @ResponseStatus(code = HttpStatus.CREATED, reason = "Made")
    String handle() {
      return "";
    }
  }

  @RestControllerAdvice
  @ResponseStatus(code = HttpStatus.GONE, reason = "Gone")
  static class AdviceWithReason {
    @ExceptionHandler
    Result<String, String> handle(IOException ex) {
      return err("");
    }
  }

  @RestController
  static class FutureInside {
    @GetMapping
    Result<CompletableFuture<String>, String> handle() {
      return err("");
    }
  }

  @RestController
  static class MonoInside {
    @GetMapping
    ResponseEntity<Result<Mono<String>, String>> handle() {
      return ResponseEntity.ok(err(""));
    }
  }
}
