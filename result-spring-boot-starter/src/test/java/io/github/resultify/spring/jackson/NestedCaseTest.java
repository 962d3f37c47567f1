package io.github.resultify.spring.jackson;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.github.resultify.ErrorCode;
import io.github.resultify.Result;
import io.github.resultify.spring.jackson.ResultJsonTest.Line;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.json.JsonMapper;

/** A nested Err of a sealed type keeps its case, with both Jackson lines. */
@ParameterizedClass
@EnumSource(Line.class)
class NestedCaseTest {

  sealed interface ShopError<K> {}

  record InsufficientStock<K>(int available, BigDecimal price) implements ShopError<K> {}

  record Closed() implements ShopError<Long> {}

  @ErrorCode("declined")
  record PaymentRefused() implements ShopError<Long> {}

  enum Refusal implements ShopError<Long> {
    TOO_LATE
  }

  record Missing<K>(K key) implements ShopError<K> {}

  record Batch(List<Result<String, ShopError<Long>>> lines) {}

  record OneCase(Result<String, Closed> line) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Tagged.class))
  sealed interface Typed {}

  record Tagged() implements Typed {}

  sealed interface Created {
    @JsonCreator
    static Created of(@JsonProperty("id") int id) {
      return new Made(id);
    }
  }

  record Made(int id) implements Created {}

  record Readable(Result<String, Typed> typed, Result<String, Created> created) {}

  @Parameter Line line;

  private <T> T read(String json, Class<T> type) throws IOException {
    return line.read(json.replace('\'', '"'), type);
  }

  /** Users keep such JSON in caches and queues. Never rewrite the sample. */
  @Test
  void format2IsWrittenAndRead() throws IOException {
    String stored = new ClassPathResource("stored/format-2.json").getContentAsString(UTF_8);
    Batch batch =
        new Batch(
            List.of(
                ok("a"),
                err(new InsufficientStock<>(3, new BigDecimal("0.10"))),
                err(new Closed()),
                err(new PaymentRefused()),
                err(Refusal.TOO_LATE),
                err(new Missing<>(7L)),
                err(null)));

    assertThat(line.read(stored, Batch.class)).isEqualTo(batch);
    assertThat(line.write(batch)).isEqualTo(stored.replaceAll("\\s", ""));
  }

  @Test
  void codeMayComeFirstAndMayMeetANarrowerType() throws IOException {
    assertThat(read("{'lines':[{'code':'missing','err':{'key':7}}]}", Batch.class).lines())
        .containsExactly(err(new Missing<>(7L)));
    assertThat(read("{'line':{'err':{},'code':'closed'}}", OneCase.class).line())
        .isEqualTo(err(new Closed()));
    assertThatThrownBy(() -> read("{'line':{'err':{},'code':'declined'}}", OneCase.class))
        .hasMessageContaining("'declined' is not that of");
  }

  @Test
  void onlyACaseIsInstantiated() {
    assertThatThrownBy(() -> read("{'lines':[{'err':{},'code':'java.util.Date'}]}", Batch.class))
        .hasMessageContainingAll("must name one case", "insufficient_stock");
    assertThatThrownBy(() -> read("{'lines':[{'ok':'a','code':'closed'}]}", Batch.class))
        .hasMessageContaining("unknown key \"code\"");
  }

  @Test
  void whatFormat1CouldReadBackHasNoCode() throws IOException {
    Readable readable = new Readable(err(new Tagged()), err(new Made(1)));

    assertThat(line.write(List.of(readable, new OneCase(err(new Closed())))))
        .doesNotContain("code");
    assertThat(line.read(line.write(readable), Readable.class)).isEqualTo(readable);
  }

  @Test
  void deserializerOfAnotherModuleCountsToo() throws IOException {
    Batch batch = new Batch(List.of(err(new Closed())));
    String json =
        line == Line.JACKSON_3
            ? JsonMapper.builder()
                .addModule(new ResultModule())
                .addModule(
                    new tools.jackson.databind.module.SimpleModule()
                        .addAbstractTypeMapping(ShopError.class, Closed.class))
                .build()
                .writeValueAsString(batch)
            : new com.fasterxml.jackson.databind.ObjectMapper()
                .registerModules(
                    new io.github.resultify.spring.jackson2.ResultModule(),
                    new com.fasterxml.jackson.databind.module.SimpleModule()
                        .addAbstractTypeMapping(ShopError.class, Closed.class))
                .writeValueAsString(batch);

    assertThat(json).isEqualTo("{\"lines\":[{\"err\":{}}]}");
  }
}
