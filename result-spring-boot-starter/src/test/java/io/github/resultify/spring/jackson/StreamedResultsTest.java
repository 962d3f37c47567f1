package io.github.resultify.spring.jackson;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.jackson.ResultJsonTest.Line;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.http.codec.CodecCustomizer;
import org.springframework.boot.http.converter.autoconfigure.ServerHttpMessageConvertersCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.http.codec.json.Jackson2JsonEncoder;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import tools.jackson.databind.json.JsonMapper;

/** A stream of Results is written like a list of them, on both stacks and both Jackson lines. */
@ParameterizedClass
@EnumSource(Line.class)
class StreamedResultsTest {

  sealed interface ShopError {}

  sealed interface StockError extends ShopError {}

  record OutOfStock(int left) implements StockError {}

  enum Refusal implements ShopError {
    TOO_LATE
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Tagged.class))
  sealed interface Typed {}

  record Tagged() implements Typed {}

  private static final List<Result<String, ShopError>> LINES =
      List.of(ok("a"), err(new OutOfStock(3)), err(Refusal.TOO_LATE), err(null));

  @RestController
  static class Streams {
    @GetMapping("/list")
    List<Result<String, ShopError>> list() {
      return LINES;
    }

    @GetMapping("/flux")
    Flux<Result<String, ShopError>> flux() {
      return Flux.fromIterable(LINES);
    }

    @GetMapping("/entity")
    ResponseEntity<Flux<Result<String, ShopError>>> entity() {
      return ResponseEntity.ok(flux());
    }

    @GetMapping("/events")
    Flux<ServerSentEvent<Result<String, ShopError>>> events() {
      return flux().map(line -> ServerSentEvent.builder(line).build());
    }

    @GetMapping("/readable")
    Flux<Result<String, Object>> readable() {
      return Flux.just(err("text"), err(7), err(new Tagged()));
    }
  }

  @SuppressWarnings("removal")
  static class Jackson2 {
    private final com.fasterxml.jackson.databind.ObjectMapper mapper =
        new com.fasterxml.jackson.databind.ObjectMapper()
            .registerModule(new io.github.resultify.spring.jackson2.ResultModule())
            // Shows which Jackson line has written a body.
            .enable(
                com.fasterxml.jackson.core.json.JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS
                    .mappedFeature());

    @Bean
    ServerHttpMessageConvertersCustomizer converters() {
      return converters ->
          converters.withJsonConverter(new MappingJackson2HttpMessageConverter(mapper));
    }

    @Bean
    CodecCustomizer codecs() {
      return codecs -> codecs.defaultCodecs().jacksonJsonEncoder(new Jackson2JsonEncoder(mapper));
    }
  }

  private static Stacks stacks;

  @Parameter Line line;

  @BeforeParameterizedClassInvocation
  static void start(Line line) {
    stacks =
        line == Line.JACKSON_3
            ? Stacks.start(Streams.class)
            : Stacks.start(Streams.class, Jackson2.class);
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    stacks.close();
  }

  @ParameterizedTest
  @CsvSource({
    "/flux, application/json",
    "/flux, application/x-ndjson",
    "/flux, text/event-stream",
    "/entity, application/json",
    "/entity, application/x-ndjson",
    "/events, text/event-stream"
  })
  void streamHasTheCodesOfAListAndIsReadBack(String path, String type) {
    for (TestApp app : stacks.both()) {
      String body = app.get(path, "Accept", type).body();
      String asArray =
          body.startsWith("[")
              ? body
              : body.replaceAll("data: ?", "")
                  .lines()
                  .filter(text -> !text.isEmpty())
                  .collect(joining(",", "[", "]"));

      assertThat(body).contains(line == Line.JACKSON_3 ? ":3}" : ":\"3\"}");
      assertThat(asArray).isEqualTo(app.get("/list", "Accept", "application/json").body());
      assertThat(
              app.bean(JsonMapper.class)
                  .readValue(
                      asArray,
                      new tools.jackson.core.type.TypeReference<
                          List<Result<String, ShopError>>>() {}))
          .isEqualTo(LINES);
    }
  }

  @Test
  void errorThatNeedsNoCodeGetsNone() {
    for (TestApp app : stacks.both()) {
      assertThat(app.get("/readable", "Accept", "application/x-ndjson").body())
          .hasLineCount(3)
          .doesNotContain("code");
    }
  }

  @Test
  void errThatTheApplicationStoresOnItsOwnKeepsItsForm() throws IOException {
    assertThat(line.write(err(new OutOfStock(3)))).isEqualTo("{\"err\":{\"left\":3}}");
  }
}
