package io.github.resultify.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.accept.RequestedContentTypeResolver;
import org.springframework.web.reactive.function.server.EntityResponse;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.ResponseBodyResultHandler;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Applications that replace, wrap or add to the parts of WebFlux. */
class OwnPartsTest {

  record Gone() {}

  @RestController
  static class Api {
    @GetMapping("/ok")
    Mono<Result<String, Gone>> ok() {
      return Mono.fromSupplier(() -> Result.ok("fine"));
    }

    @GetMapping("/err")
    Result<String, Gone> err() {
      return Result.err(new Gone());
    }

    @GetMapping("/late-err")
    Mono<Result<String, Gone>> lateErr() {
      return Mono.fromSupplier(this::err);
    }

    @GetMapping("/publisher")
    Publisher<Result<String, Gone>> publisher() {
      return lateErr();
    }

    @GetMapping("/thrown")
    String thrown() {
      return err().orThrow();
    }

    @GetMapping("/reinterpreted")
    String reinterpreted() {
      throw new ResponseStatusException(
          HttpStatus.BAD_GATEWAY, null, Result.from(this::thrown).unwrapErr());
    }
  }

  static class ApiWithCatchAll extends Api {
    @ExceptionHandler
    String any(Exception failure) {
      return "caught";
    }
  }

  @RestControllerAdvice
  static class CatchAll {
    @ExceptionHandler
    String any(Exception failure, ServerWebExchange web) {
      return "caught " + failure.getClass().getSimpleName() + " at " + web.getRequest().getPath();
    }
  }

  @Order(Ordered.HIGHEST_PRECEDENCE)
  static class FirstCatchAll extends CatchAll {}

  static class UnusualBeans {
    @Bean
    ServerCodecConfigurer secondCodecs() {
      return ServerCodecConfigurer.create();
    }

    @Bean
    static BeanPostProcessor proxying() {
      return new BeanPostProcessor() {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
          if (!(bean instanceof RequestMappingHandlerAdapter)) {
            return bean;
          }
          ProxyFactory proxy = new ProxyFactory(bean);
          proxy.setProxyTargetClass(true);
          return proxy.getProxy();
        }
      };
    }
  }

  static class FirstBodyHandler {
    @Bean
    ResponseBodyResultHandler first(
        ServerCodecConfigurer codecs, RequestedContentTypeResolver types) {
      ResponseBodyResultHandler handler = new ResponseBodyResultHandler(codecs.getWriters(), types);
      handler.setOrder(Ordered.HIGHEST_PRECEDENCE);
      return handler;
    }
  }

  /** Writes the body of an entity itself. */
  @Order(-1)
  static class EntityHandler implements HandlerResultHandler {
    @Override
    public boolean supports(HandlerResult result) {
      return result.getReturnValue() instanceof EntityResponse;
    }

    @Override
    public Mono<Void> handleResult(ServerWebExchange web, HandlerResult result) {
      Object body = ((EntityResponse<?>) result.getReturnValue()).entity();
      return (body instanceof Mono<?> mono ? mono : Mono.just(body))
          .map(
              value ->
                  web.getResponse()
                      .bufferFactory()
                      .wrap(("own " + value).getBytes(StandardCharsets.UTF_8)))
          .flatMap(bytes -> web.getResponse().writeWith(Mono.just(bytes)));
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      Map<String, Object> bodies =
          Map.of("plain", "a", "ok", Result.ok("a"), "err", Result.err(new Gone()));
      return RouterFunctions.route()
          .GET(
              "/now/{body}",
              request ->
                  EntityResponse.fromObject(bodies.get(request.pathVariable("body")))
                      .build()
                      .cast(ServerResponse.class))
          .GET(
              "/late/{body}",
              request ->
                  ServerResponse.ok()
                      .body(
                          Mono.fromSupplier(() -> bodies.get(request.pathVariable("body"))),
                          Object.class))
          .build();
    }
  }

  private static TestApp start(Object... parts) {
    return TestApp.startReactive(
        Stream.concat(Stream.of(parts), Stream.of("result.web.statuses.gone=410")).toArray());
  }

  private static void assertResultsWork(TestApp app) {
    assertThat(app.get("/ok").body()).isEqualTo("fine");
    assertThat(
            Stream.of("/err", "/late-err", "/publisher", "/thrown")
                .map(path -> app.get(path).at("/status")))
        .containsOnly("410");
  }

  @Test
  void secondCodecConfigurerAndProxiedAdapterAreAccepted() {
    try (TestApp app = start(ApiWithCatchAll.class, UnusualBeans.class)) {
      assertResultsWork(app);
    }
  }

  @Test
  void bodyHandlerOfTheHighestPrecedenceSeesNoResult() {
    try (TestApp app = start(Api.class, FirstBodyHandler.class)) {
      assertResultsWork(app);
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {CatchAll.class, FirstCatchAll.class})
  void catchAllAdviceGetsAnErrOnlyInsideAnotherException(Class<?> advice) {
    try (TestApp app = start(Api.class, advice)) {
      assertResultsWork(app);
      assertThat(app.get("/reinterpreted").body())
          .isEqualTo("caught ResponseStatusException at /reinterpreted");
    }
  }

  @Test
  void ownHandlerOfEntityResponsesIsUsedAndSeesNoResult() {
    try (TestApp app = start(EntityHandler.class)) {
      assertThat(
              Stream.of("/now/plain", "/now/ok", "/late/plain", "/late/ok")
                  .map(path -> app.get(path).body()))
          .containsOnly("own a");
      assertThat(Stream.of("/now/err", "/late/err").map(path -> app.get(path).at("/status")))
          .containsOnly("410");
    }
  }
}
