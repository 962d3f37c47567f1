package io.github.resultify.spring.jackson;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.jackson.ResultJsonTest.Line;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Any JSON gives the Result that it spells, or a refusal that says why not. */
class ReadingPropertiesTest {

  sealed interface Fault {}

  record Missing(String key) implements Fault {}

  record Nested(Result<String, Fault> inner) implements Fault {}

  enum Closed implements Fault {
    FOR_GOOD
  }

  record Holder(Result<String, Fault> result) {}

  record Plain(Result<String, String> result) {}

  @Provide
  Arbitrary<Result<String, Fault>> results() {
    return Arbitraries.recursive(
        () ->
            Arbitraries.<Result<String, Fault>>oneOf(
                Arbitraries.strings().injectNull(0.1).map(Result::ok),
                Arbitraries.strings().map(key -> err(new Missing(key))),
                Arbitraries.of(err(Closed.FOR_GOOD), err(null))),
        inner -> inner.map(result -> err(new Nested(result))),
        0,
        20);
  }

  @Property(seed = "9457", tries = 300)
  void format2GoesRoundAtAnyDepth(
      @ForAll("results") Result<String, Fault> result, @ForAll Line writer, @ForAll Line reader)
      throws IOException {
    assertThat(reader.read(writer.write(new Holder(result)), Holder.class).result())
        .isEqualTo(result);
  }

  @Provide
  Arbitrary<List<String>> keys() {
    return Arbitraries.of("ok", "err", "code", "OK", "", "error").list().ofMaxSize(4);
  }

  private static String object(List<String> keys, UnaryOperator<String> valueOf) {
    return keys.stream()
        .map(key -> "\"" + key + "\":" + valueOf.apply(key))
        .collect(joining(",", "{\"result\":{", "}}"));
  }

  @Property(seed = "9457", tries = 400)
  void onlyOneSideAndForAnErrOneCodeAreRead(@ForAll("keys") List<String> keys, @ForAll Line line)
      throws IOException {
    String json = object(keys, key -> "\"a\"");

    switch (keys.stream().sorted().collect(joining("+"))) {
      case "ok" -> assertThat(line.read(json, Plain.class).result()).isEqualTo(ok("a"));
      case "err", "code+err" ->
          assertThat(line.read(json, Plain.class).result()).isEqualTo(err("a"));
      default ->
          assertThatThrownBy(() -> line.read(json, Plain.class))
              .hasMessageContaining("A Result must be");
    }
  }

  @Property(seed = "9457", tries = 400)
  void sealedErrNeedsItsCodeInEitherOrder(@ForAll("keys") List<String> keys, @ForAll Line line)
      throws IOException {
    String json = object(keys, key -> key.equals("err") ? "{\"key\":\"a\"}" : "\"missing\"");

    switch (keys.stream().sorted().collect(joining("+"))) {
      case "ok" -> assertThat(line.read(json, Holder.class).result()).isEqualTo(ok("missing"));
      case "code+err" ->
          assertThat(line.read(json, Holder.class).result()).isEqualTo(err(new Missing("a")));
      default ->
          assertThatThrownBy(() -> line.read(json, Holder.class))
              .hasMessageMatching("(?s).*(A Result must be|Fault).*");
    }
  }
}
