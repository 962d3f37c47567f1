package io.github.resultify.spring.tracing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.ProblemCustomizer;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.brave.bridge.BraveCurrentTraceContext;
import io.micrometer.tracing.brave.bridge.BravePropagator;
import io.micrometer.tracing.brave.bridge.BraveTracer;
import io.micrometer.tracing.handler.PropagatingReceiverTracingObservationHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.webflux.autoconfigure.WebFluxObservationAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpEntity;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class TraceIdTest {

  private static final String TRACE = "463ac35c9f6413ad48485a3953bb6124";

  private static final String[] TRACED = {"b3", TRACE + "-a2fb4a1d1a96d312-1"};

  record Down() {}

  @RestController
  static class Api {
    @GetMapping("/err")
    Result<String, Down> err() {
      return Result.err(new Down());
    }

    @GetMapping("/authored")
    Result<String, ProblemDetail> authored() {
      return Result.err(ProblemDetail.forStatus(409));
    }

    @GetMapping("/thrown")
    String thrown() {
      throw new IllegalStateException();
    }

    @GetMapping("/handled")
    String handled() throws IOException {
      throw new IOException();
    }

    static final ProblemDetail SHARED = ProblemDetail.forStatus(418);

    @GetMapping("/shared/{form}")
    String shared(@PathVariable String form) {
      throw switch (form) {
        case "bare" -> new ArithmeticException();
        case "entity" -> new ArrayStoreException();
        default -> new ClassCastException();
      };
    }

    @ExceptionHandler
    ProblemDetail bare(ArithmeticException failure) {
      return SHARED;
    }

    @ExceptionHandler
    ResponseEntity<Object> entity(ArrayStoreException failure) {
      return ResponseEntity.status(418).body(SHARED);
    }

    @ExceptionHandler
    HttpEntity<ProblemDetail> typedEntity(ClassCastException failure) {
      return ResponseEntity.status(418).body(SHARED);
    }

    @ExceptionHandler
    ProblemDetail handle(IOException failure) {
      ProblemDetail problem = ProblemDetail.forStatus(502);
      problem.setProperties(Map.of("immutable", true));
      return problem;
    }
  }

  @ImportAutoConfiguration({
    WebMvcObservationAutoConfiguration.class,
    WebFluxObservationAutoConfiguration.class
  })
  static class Brave {
    private final brave.Tracing tracing = brave.Tracing.newBuilder().build();

    @Bean
    Tracer tracer() {
      return new BraveTracer(
          tracing.tracer(), new BraveCurrentTraceContext(tracing.currentTraceContext()));
    }

    @Bean
    ObservationRegistry observations(Tracer tracer) {
      ObservationRegistry registry = ObservationRegistry.create();
      registry
          .observationConfig()
          .observationHandler(
              new PropagatingReceiverTracingObservationHandler<>(
                  tracer, new BravePropagator(tracing)));
      return registry;
    }
  }

  static class Customizer {
    @Bean
    ProblemCustomizer immutableMembers() {
      return (error, problem, headers) ->
          problem.setProperties(Map.copyOf(problem.getProperties()));
    }
  }

  @Test
  void everyProblemHasTheIdThatTheLogEntryNames() {
    try (Stacks stacks =
        Stacks.start(
            Api.class,
            Brave.class,
            Customizer.class,
            "result.web.include-trace-id=true",
            "result.web.scope=all")) {
      for (TestApp app : stacks.both()) {
        assertThat(
                Stream.of("/err", "/authored", "/thrown", "/handled", "/nowhere")
                    .map(path -> app.get(path, TRACED).at("/traceId")))
            .containsOnly(TRACE);
        assertThat(
                Stream.of("bare", "entity", "typed")
                    .map(form -> app.get("/shared/" + form, TRACED).at("/traceId")))
            .containsOnly(TRACE);
        assertThat(Api.SHARED).isEqualTo(ProblemDetail.forStatus(418));
        assertThat(app.get("/nowhere").status()).isEqualTo(404);

        List<String> sent = new ArrayList<>();
        LogCapture log = LogCapture.of(() -> sent.add(app.get("/err").at("/traceId")));
        assertThat(sent.get(0)).matches("[0-9a-f]{16,32}").isNotEqualTo(TRACE);
        assertThat(log.alarms()).singleElement().asString().contains("in trace " + sent.get(0));
      }
    }
  }

  @Test
  void byDefaultNoProblemHasIt() {
    try (TestApp app = TestApp.start(Api.class, Brave.class)) {
      assertThat(app.get("/err", TRACED).body() + app.get("/handled", TRACED).body())
          .contains("status")
          .doesNotContain("traceId");
    }
  }

  @Test
  void startUpWarnsIfMicrometerTracingIsMissing() {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ResultTracingAutoConfiguration.class))
            .withClassLoader(new FilteredClassLoader(Tracer.class))
            .withPropertyValues("result.web.include-trace-id=true");

    assertThat(
            LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed())).alarms())
        .singleElement()
        .asString()
        .contains("lacks Micrometer Tracing");
  }
}
