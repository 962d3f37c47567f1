package io.github.resultify.spring.internal.request;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.springframework.core.ResolvableType;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/** A path's pointer leads to the same value in the JSON. */
class FieldPathPropertiesTest {

  record Line(@JsonProperty("unit/price") int unitPrice) {}

  record Order(Map<String, List<Line>> lines) {}

  private static final JsonCodec JSON = JsonCodec.of(new JacksonJsonHttpMessageConverter());

  private static FieldPath rootOf(Order order) {
    return FieldPath.root(ResolvableType.forClass(Order.class), order);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(8),
        Arbitraries.strings().withChars("a01~/.[] \n").ofMaxLength(8));
  }

  @Property(seed = "9457", tries = 500)
  void pointerLeadsToTheValueUnderAnyKey(
      @ForAll("texts") String key, @ForAll @IntRange(max = 3) int index) {
    Order order = new Order(Map.of(key, IntStream.range(0, 4).mapToObj(Line::new).toList()));
    FieldPath stepwise =
        rootOf(order)
            .property("lines", JSON)
            .element(key)
            .element(index)
            .property("unitPrice", JSON);

    assertThat(JsonMapper.shared().valueToTree(order).at(stepwise.pointer()).asInt(-1))
        .isEqualTo(index);
    // Spring's notation has no escapes, so it cannot tell these keys from other paths.
    if (!key.isEmpty() && !key.contains("].") && !key.contains("][")) {
      assertThat(rootOf(order).follow("lines[" + key + "][" + index + "].unitPrice", JSON))
          .isEqualTo(stepwise);
    }
  }

  @Property(seed = "9457", tries = 500)
  void anyPathGivesAWellFormedPointer(@ForAll("texts") String path) {
    assertThat(rootOf(new Order(Map.of("a", List.of()))).follow("lines" + path, JSON).pointer())
        .matches("(/([^/~]|~[01])*)*");
  }
}
