package io.github.resultify.spring.observation;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.TestApp;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.export.simple.SimpleMetricsExportAutoConfiguration;
import org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.ServerHttpObservationFilter;
import tools.jackson.databind.json.JsonMapper;

class ErrorTagTest {

  record SoldOut() {}

  record Broken(Exception cause) {}

  @RestController
  static class Others {
    @GetMapping("/ok")
    Result<String, String> fine() {
      return ok("fine");
    }

    @GetMapping("/later")
    Callable<Result<String, SoldOut>> later() {
      return () -> err(new SoldOut());
    }
  }

  @ImportAutoConfiguration({
    ObservationAutoConfiguration.class,
    MetricsAutoConfiguration.class,
    CompositeMeterRegistryAutoConfiguration.class,
    SimpleMetricsExportAutoConfiguration.class,
    WebMvcObservationAutoConfiguration.class
  })
  @Import({Echo.class, Others.class})
  static class App {}

  private static List<String> series(TestApp app) {
    return app.bean(MeterRegistry.class).find("http.server.requests").timers().stream()
        .map(Timer::getId)
        .map(
            id ->
                id.getTag("status")
                    + " "
                    + id.getTag("result.error")
                    + " "
                    + id.getTag("exception"))
        .toList();
  }

  @Test
  void everyRequestHasTheTagAndOnlyA5xxAnException() {
    try (TestApp app =
        TestApp.start(
            App.class, "result.web.statuses.sold_out=409", "result.web.statuses.broken=503")) {
      app.get("/ok");
      app.get("/later");
      Echo.fail(app, new Broken(new IOException()));
      Echo.fail(app, "unmapped");

      await()
          .untilAsserted(
              () ->
                  assertThat(series(app))
                      .containsExactlyInAnyOrder(
                          "200 none none",
                          "409 sold_out none",
                          "503 broken IOException",
                          "500 internal_error Err"));
    }
  }

  @Test
  void originOfAnErrReachesNoMeterAndNoStoredJson() {
    try (TestApp app = TestApp.start(App.class, "result.origins.enabled=true")) {
      app.get("/later");
      Result<String, SoldOut> made = err(new SoldOut());

      await().untilAsserted(() -> assertThat(series(app)).hasSize(1));
      assertThat(app.bean(MeterRegistry.class).getMeters())
          .map(meter -> meter.getId().toString())
          .anyMatch(id -> id.contains("result.error"))
          .noneMatch(id -> id.contains("Others") || id.contains(".java"));
      assertThat(Origins.of(made)).isNotEmpty();
      assertThat(app.bean(JsonMapper.class).writeValueAsString(made)).isEqualTo("{\"err\":{}}");
    }
  }

  @Test
  void switchedOffThereIsNoTag() {
    try (TestApp app = TestApp.start(App.class, "result.observation.enabled=false")) {
      app.get("/ok");

      await().untilAsserted(() -> assertThat(series(app)).containsExactly("200 null none"));
    }
  }

  @RestController
  static class Text {
    @GetMapping("/text/{code}")
    Result<String, Object> text(@PathVariable String code) {
      return err(code.equals("class") ? new SoldOut() : code);
    }
  }

  @Test
  void aHundredThousandCodesAddABoundedNumberOfSeries() {
    try (TestApp app =
        TestApp.start(
            App.class,
            Text.class,
            "result.web.default-status=400",
            "result.web.statuses.known=404")) {
      ObservationRegistry registry = app.bean(ObservationRegistry.class);
      MockMvc mvc =
          MockMvcBuilders.webAppContextSetup((WebApplicationContext) app.context())
              .addFilters(new ServerHttpObservationFilter(registry))
              .build();

      Consumer<String> request =
          code ->
              Result.from(() -> mvc.perform(MockMvcRequestBuilders.get("/text/" + code))).unwrap();
      IntStream.range(0, 100).forEach(number -> request.accept("code" + number));
      IntStream.range(100, 100_000).parallel().forEach(number -> request.accept("code" + number));
      List.of("known", "K-N-O-W-N", "class").forEach(request);

      assertThat(series(app))
          .hasSize(103)
          .contains("400 code0 none", "400 other none", "404 known none", "400 sold_out none");
    }
  }

  @Test
  void childContextWithoutTheWebFeatureGetsNoneOfItsBeans() {
    try (TestApp parent = TestApp.start()) {
      String[] names = {"resultifyErrorTag", "resultifyOperations"};
      assertThat(parent.context().getBeanDefinitionNames()).contains(names);
      new WebApplicationContextRunner()
          .withParent(parent.context())
          .withConfiguration(TestApp.starter())
          .withPropertyValues("result.web.enabled=false")
          .run(child -> assertThat(child.getBeanDefinitionNames()).doesNotContain(names));
    }
  }
}
