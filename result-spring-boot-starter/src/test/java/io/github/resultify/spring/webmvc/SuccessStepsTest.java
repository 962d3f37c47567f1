package io.github.resultify.spring.webmvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Mono;

/** An Err skips postHandle by an exception, of which the application must notice nothing else. */
class SuccessStepsTest {

  record Down() {}

  @RestController
  static class Payments {
    @GetMapping("/pay")
    Result<String, Down> pay() {
      return Result.err(new Down());
    }

    @ExceptionHandler
    String handle(Exception failure) {
      return "caught";
    }
  }

  static class Routes {
    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .GET(
              "/late",
              request ->
                  ServerResponse.ok()
                      .body(Mono.just(Result.err(new Down())).delayElement(Duration.ofMillis(1))))
          .build();
    }
  }

  static class Metrics {
    final BlockingQueue<String> finished = new LinkedBlockingQueue<>();

    @Bean
    ServerHttpObservationFilter observations(ObservationFilter errorTag) {
      ObservationRegistry registry = ObservationRegistry.create();
      registry
          .observationConfig()
          .observationFilter(errorTag)
          .observationHandler(
              new ObservationHandler<>() {
                @Override
                public boolean supportsContext(Observation.Context context) {
                  return true;
                }

                @Override
                public void onStop(Observation.Context context) {
                  finished.add(context.getLowCardinalityKeyValues().toString());
                }
              });
      return new ServerHttpObservationFilter(registry);
    }
  }

  static class OwnCode
      implements WebMvcConfigurer, HandlerInterceptor, HandlerExceptionResolver, Ordered {
    final List<String> calls = new CopyOnWriteArrayList<>();

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
      registry.addInterceptor(this);
    }

    @Override
    public void postHandle(
        HttpServletRequest request,
        HttpServletResponse response,
        Object handler,
        ModelAndView view) {
      calls.add("postHandle");
    }

    @Override
    public void afterCompletion(
        HttpServletRequest request,
        HttpServletResponse response,
        Object handler,
        Exception failure) {
      calls.add("afterCompletion " + failure);
    }

    @Override
    public ModelAndView resolveException(
        HttpServletRequest request,
        HttpServletResponse response,
        Object handler,
        Exception failure) {
      calls.add("resolveException");
      return new ModelAndView();
    }

    @Override
    public int getOrder() {
      return HIGHEST_PRECEDENCE;
    }
  }

  private record Seen(Reply reply, String tags, List<String> log) {}

  private static Seen request(TestApp app, String path) {
    AtomicReference<Reply> reply = new AtomicReference<>();
    AtomicReference<String> tags = new AtomicReference<>();
    LogCapture log =
        LogCapture.of(
            () -> {
              reply.set(app.get(path));
              tags.set(
                  Result.from(() -> app.bean(Metrics.class).finished.poll(30, TimeUnit.SECONDS))
                      .unwrap());
            });
    return new Seen(reply.get(), tags.get(), log.alarms());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/pay", "/late"})
  void responseLogAndMetricsAreThoseOfAnApplicationWithoutInterceptors(String path) {
    String status = "result.web.statuses.down=503";
    try (TestApp bare = TestApp.start(Payments.class, Routes.class, Metrics.class, status);
        TestApp own =
            TestApp.start(Payments.class, Routes.class, Metrics.class, OwnCode.class, status)) {
      Seen seen = request(own, path);

      assertThat(seen).isEqualTo(request(bare, path));
      assertThat(seen.reply().at("/code")).isEqualTo("down");
      assertThat(seen.tags()).contains("result.error=down", "status=503");
      assertThat(seen.log()).hasSize(1);
      assertThat(own.bean(OwnCode.class).calls).containsExactly("afterCompletion null");
    }
  }
}
