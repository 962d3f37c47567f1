package io.github.resultify.spring.jackson;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.resultify.Result;
import io.github.resultify.Result.Ok;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.io.ClassPathResource;
import org.springframework.data.redis.serializer.GenericJackson2JsonRedisSerializer;
import org.springframework.data.redis.serializer.GenericJacksonJsonRedisSerializer;
import org.springframework.data.redis.serializer.RedisSerializer;
import tools.jackson.databind.json.JsonMapper;

/** Both Jackson lines against one contract. */
@SuppressWarnings("removal")
class ResultJsonTest {

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "cat"))
  interface Animal {}

  record Cat(int lives) implements Animal {}

  record Message(
      List<Result<List<Animal>, Animal>> results, Result<Result<String, Long>, Void> nested) {}

  record Holder(Result<String, Integer> result, Ok<String, Integer> onlyOk) {}

  record Node(Result<Node, String> next) {}

  record Failed(Result<Void, IOException> result) {}

  record Wrapper(Exception inner) {}

  record Product(String name, long stock) {}

  enum Line {
    JACKSON_3,
    JACKSON_2;

    private static final JsonMapper THREE =
        JsonMapper.builder().addModule(new ResultModule()).build();
    private static final ObjectMapper TWO =
        new ObjectMapper().registerModule(new io.github.resultify.spring.jackson2.ResultModule());

    String write(Object value) throws IOException {
      return this == JACKSON_3 ? THREE.writeValueAsString(value) : TWO.writeValueAsString(value);
    }

    <T> T read(String json, Class<T> type) throws IOException {
      return this == JACKSON_3 ? THREE.readValue(json, type) : TWO.readValue(json, type);
    }

    RedisSerializer<Object> redis() {
      if (this == JACKSON_3) {
        return GenericJacksonJsonRedisSerializer.builder()
            .enableUnsafeDefaultTyping()
            .customize(mapper -> mapper.addModule(new ResultModule()))
            .build();
      }
      return new GenericJackson2JsonRedisSerializer()
          .configure(
              mapper ->
                  mapper.registerModule(new io.github.resultify.spring.jackson2.ResultModule()));
    }
  }

  private static String stored(String name) throws IOException {
    return new ClassPathResource("stored/" + name).getContentAsString(StandardCharsets.UTF_8);
  }

  /**
   * Users keep such JSON in caches and queues. Never rewrite a sample; add one for a new format.
   */
  @ParameterizedTest
  @EnumSource
  void format1IsWrittenAndRead(Line line) throws IOException {
    Message message =
        new Message(
            List.of(ok(List.of(new Cat(9))), ok(null), err(new Cat(0)), err(null)), ok(err(7L)));
    assertThat(line.read(stored("format-1.json"), Message.class)).isEqualTo(message);
    assertThat(TestApp.json(line.write(message))).isEqualTo(TestApp.json(stored("format-1.json")));
    assertThat(
            line.redis()
                .deserialize(stored("format-1-typed.json").getBytes(StandardCharsets.UTF_8)))
        .isEqualTo(ok(err(List.of("no", 7L))));
  }

  @Provide
  Arbitrary<Message> messages() {
    Arbitrary<Animal> animals = Arbitraries.integers().<Animal>map(Cat::new).injectNull(0.1);
    return Combinators.combine(
            results(animals.list().ofMaxSize(3).injectNull(0.1), animals)
                .injectNull(0.1)
                .list()
                .ofMaxSize(4),
            results(
                results(Arbitraries.strings().ofMaxLength(8).injectNull(0.1), Arbitraries.longs()),
                Arbitraries.<Void>just(null)))
        .as(Message::new);
  }

  private static <T, E> Arbitrary<Result<T, E>> results(Arbitrary<T> values, Arbitrary<E> errors) {
    return Arbitraries.oneOf(values.map(Result::ok), errors.map(Result::err));
  }

  @Property(seed = "9457", tries = 300)
  void whatEitherLineWritesEitherReads(
      @ForAll("messages") Message message, @ForAll Line writer, @ForAll Line reader)
      throws IOException {
    assertThat(reader.read(writer.write(message), Message.class)).isEqualTo(message);
  }

  @ParameterizedTest
  @EnumSource
  void erasedAndRecursiveTypesWork(Line line) throws IOException {
    assertThat(line.write(ok(new Cat(1)))).isEqualTo("{\"ok\":{\"kind\":\"cat\",\"lives\":1}}");
    Node node = new Node(ok(new Node(err("end"))));
    assertThat(line.read(line.write(node), Node.class)).isEqualTo(node);
  }

  @ParameterizedTest
  @EnumSource
  void redisDefaultTypingRoundTrips(Line line) {
    RedisSerializer<Object> redis = line.redis();
    for (Object value :
        List.of(
            ok(new Product("tea", 1)),
            ok(7L),
            ok("text"),
            ok(),
            err(new Cat(1)),
            Result.all(List.of(ok(new Product("tea", 1)))),
            new Holder(err(1), new Ok<>("a")),
            new ArrayList<>(List.of(ok(1), err(2))))) {
      assertThat(redis.deserialize(redis.serialize(value))).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "result | {'ok':'a','err':1} | has both keys",
            "result | {'err':1,'err':1} | has 'err' twice", "result | {} | has neither key",
        "result | {'value':'%s'} | unknown key 'value'",
            "result | {'ok':'a','%d':1} | unknown key '%d'", "result | ['a'] | is not an object",
        "result | 'a' | is not an object", "onlyOk | {'err':1} | where Ok is declared"
      })
  void otherShapesAreRefusedWithTheReason(String field, String json, String reason) {
    for (Line line : Line.values()) {
      assertThatThrownBy(
              () -> line.read(("{'" + field + "':" + json + "}").replace('\'', '"'), Holder.class))
          .hasMessageContaining(reason.replace('\'', '"'));
    }
  }

  @ParameterizedTest
  @EnumSource
  void throwableInsideAResultHasNoStackTraceAndOneOutsideIsAsBefore(Line line) throws IOException {
    IOException failure = new IOException("disk", new IllegalStateException("secret"));
    assertThat(line.write(err(new Wrapper(failure))))
        .isEqualTo("{\"err\":{\"inner\":{\"message\":\"disk\"}}}");
    assertThat(line.read(line.write(new Failed(err(failure))), Failed.class).result().unwrapErr())
        .hasMessage("disk");
    assertThat(line.write(List.of(err(failure), failure)))
        .startsWith("[{\"err\":{\"message\":\"disk\"}},")
        .contains("stackTrace", "secret");
  }

  @Test
  void bootsMappersGetTheModulesUnlessSwitchedOff() {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withConfiguration(TestApp.starter())
            .withConfiguration(
                AutoConfigurations.of(
                    JacksonAutoConfiguration.class,
                    org.springframework.boot.jackson2.autoconfigure.Jackson2AutoConfiguration
                        .class));
    runner.run(
        context ->
            assertThat(
                    List.of(
                        context.getBean(JsonMapper.class).writeValueAsString(ok(1)),
                        context
                            .getBean("jackson2ObjectMapper", ObjectMapper.class)
                            .writeValueAsString(ok(1))))
                .containsOnly("{\"ok\":1}"));
    runner
        .withPropertyValues("result.jackson.enabled=false")
        .run(
            context ->
                assertThat(context)
                    .doesNotHaveBean(ResultModule.class)
                    .doesNotHaveBean(io.github.resultify.spring.jackson2.ResultModule.class));
  }
}
