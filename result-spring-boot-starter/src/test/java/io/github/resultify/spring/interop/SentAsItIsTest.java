package io.github.resultify.spring.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** A view whose Ok holds the very object that it was given has that object sent as it is. */
class SentAsItIsTest {

  public record Envelope<T>(int code, String message, T data) {}

  record Item(String name) {}

  public static class EnvelopeView implements ResultView<Envelope<?>> {
    @Override
    public Class<? super Envelope<?>> type() {
      return Envelope.class;
    }

    @Override
    public Result<?, ?> toResult(Envelope<?> envelope) {
      return envelope.code() == 0 ? Result.ok(envelope) : Result.err(envelope.message());
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared;
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return ResolvableType.forClass(String.class);
    }
  }

  @RestController
  static class Items {
    static Envelope<Item> of(int code) {
      return new Envelope<>(code, "gone", new Item("a"));
    }

    @GetMapping("/bare/{code}")
    Envelope<Item> bare(@PathVariable int code) {
      return of(code);
    }

    @GetMapping("/entity/{code}")
    ResponseEntity<Envelope<Item>> entity(@PathVariable int code) {
      return ResponseEntity.ok(of(code));
    }

    @GetMapping("/mono/{code}")
    Mono<Envelope<Item>> mono(@PathVariable int code) {
      return Mono.fromSupplier(() -> of(code));
    }

    @GetMapping("/nested/{code}")
    Result<Envelope<Item>, String> nested(@PathVariable int code) {
      return Result.ok(of(code));
    }

    @Bean
    RouterFunction<ServerResponse> servletRoute() {
      return RouterFunctions.route()
          .GET(
              "/route/{code}",
              request ->
                  ServerResponse.ok().body(of(Integer.parseInt(request.pathVariable("code")))))
          .build();
    }

    @Bean
    org.springframework.web.reactive.function.server.RouterFunction<?> reactiveRoute() {
      return org.springframework.web.reactive.function.server.RouterFunctions.route()
          .GET(
              "/route/{code}",
              request ->
                  org.springframework.web.reactive.function.server.ServerResponse.ok()
                      .bodyValue(of(Integer.parseInt(request.pathVariable("code")))))
          .build();
    }
  }

  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Docs {}

  @AutoClose
  private static final Stacks STACKS =
      Stacks.start(
          Items.class,
          Docs.class,
          "result.types=" + EnvelopeView.class.getName(),
          "result.web.statuses.gone=410");

  @ParameterizedTest
  @ValueSource(strings = {"bare", "entity", "mono", "nested", "route"})
  void successIsTheEnvelopeAndFailureAProblem(String form) {
    assertThat(STACKS.same(app -> app.get("/" + form + "/0")).json())
        .isEqualTo(TestApp.json("{'code':0,'message':'gone','data':{'name':'a'}}"));
    assertThat(STACKS.same(app -> app.get("/" + form + "/1")).status()).isEqualTo(410);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bare", "entity", "mono", "nested"})
  void openApiHasTheEnvelopeAsTheSuccess(String form) {
    JsonNode content =
        STACKS
            .tomcat()
            .get("/v3/api-docs")
            .json()
            .at("/paths/~1" + form + "~1{code}/get/responses/200/content");
    assertThat(content)
        .isEqualTo(TestApp.json("{'*/*':{'schema':{'$ref':'#/components/schemas/EnvelopeItem'}}}"));
  }
}
