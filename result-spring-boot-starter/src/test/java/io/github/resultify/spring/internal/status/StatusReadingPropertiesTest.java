package io.github.resultify.spring.internal.status;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.SetupException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.springframework.http.HttpStatus;
import org.springframework.mock.env.MockEnvironment;

/** Any key and value give their status, or stop start-up with the property's name. */
class StatusReadingPropertiesTest {

  private static final String PREFIX = "result.web.statuses.";

  private static StatusTable read(String key, String value) {
    return StatusTable.read(
        new MockEnvironment().withProperty(PREFIX + key, value),
        new ResultWebProperties(
            "500",
            null,
            ResultWebProperties.Unmapped.WARN,
            ResultWebProperties.Scope.RESULTS,
            true,
            false));
  }

  /** Spells words in any case, with any separators. */
  private static String respelt(String words, Random random) {
    return words
        .chars()
        .mapToObj(
            letter ->
                letter == '_'
                    ? List.of("", "_", "-", " ", ".").get(random.nextInt(5))
                    : Character.toString(
                        random.nextBoolean()
                            ? Character.toUpperCase(letter)
                            : Character.toLowerCase(letter)))
        .collect(joining());
  }

  private static void refuses(String key, String value) {
    assertThatThrownBy(() -> read(key, value))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(PREFIX + key);
  }

  @Property(seed = "9457", tries = 300)
  void anySpellingOfKeyAndNameWorks(
      @ForAll HttpStatus status, @ForAll boolean numbered, @ForAll Random random) {
    String key = respelt("größe_not_found", random);
    String value = (numbered ? status.value() + " " : "") + respelt(status.name(), random);

    if (status.isError()) {
      assertThat(read(key, value).byError().find("GrößeNotFound").value())
          .isEqualTo(status.value());
    } else {
      refuses(key, value);
    }
  }

  @Property(seed = "9457", tries = 300)
  void onlyNumbersOfErrorsAreRead(@ForAll @IntRange(min = -600, max = 1600) int number) {
    if (number >= 400 && number <= 599) {
      assertThat(read("gone", " " + number).byError().find("gone").value()).isEqualTo(number);
    } else {
      refuses("gone", String.valueOf(number));
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().ofMaxLength(12),
        Arbitraries.strings().withChars("ab4.[]${}: \n").ofMaxLength(8));
  }

  @Property(seed = "9457", tries = 500)
  void noKeyIsSilentlyDropped(@ForAll("texts") String key) {
    Result<StatusTable, Exception> table = Result.from(() -> read(key, "404"));

    if (table.isOk()) {
      assertThat(table.unwrap().byError().find(key))
          .isNotNull()
          .returns(404, ErrorTable.Entry::value);
    } else {
      refuses(key, "404");
    }
  }

  @Property(seed = "9457", tries = 300)
  void otherTextIsNoStatus(@ForAll("texts") String value) {
    refuses("gone", "x" + value);
  }
}
