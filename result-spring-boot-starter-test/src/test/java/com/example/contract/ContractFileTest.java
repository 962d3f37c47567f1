package com.example.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import io.github.resultify.spring.internal.contract.MappedOperations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ContractFileTest {

  private static final Path COMMITTED = Path.of("src/test/resources/catalogue-errors.md");

  @AutoClose
  private static final Service SERVICE = Service.start(Catalogue.class, Catalogue.PROPERTIES);

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"servlet, jackson", "servlet, jackson2", "reactive, jackson", "reactive, jackson2"})
  void fileIsTheSameOnBothStacksAndBothJacksonLines(String stack, String mapper)
      throws IOException {
    String[] properties =
        Stream.concat(
                Stream.of(Catalogue.PROPERTIES),
                Stream.of(
                    "spring.main.web-application-type=" + stack,
                    "spring.http.converters.preferred-json-mapper=" + mapper,
                    "spring.http.codecs.preferred-json-mapper=" + mapper))
            .toArray(String[]::new);
    try (Service service = Service.start(Catalogue.class, properties)) {
      assertThat(
              service
                  .context()
                  .getBean(MappedOperations.class)
                  .json()
                  .jacksonWriter()
                  .getClass()
                  .getName())
          .startsWith(mapper.equals("jackson") ? "tools.jackson" : "com.fasterxml");
      assertThat(service.update(folder.resolve("docs/errors.md")))
          .isEqualToNormalizingNewlines(Files.readString(COMMITTED));
      service.verify(COMMITTED);
    }
  }

  private static Named<Function<String, byte[]>> edit(String name, UnaryOperator<String> change) {
    return named(name, text -> change.apply(text).getBytes(UTF_8));
  }

  static Stream<Named<Function<String, byte[]>>> savedForms() {
    return Stream.of(
        edit("CRLF", text -> text.replace("\n", "\r\n")),
        edit("CR", text -> text.replace("\n", "\r")),
        edit(
            "byte-order mark before the table",
            text -> "\uFEFF" + text.substring(text.indexOf('|'))),
        edit("padding", text -> text.replace("|", " \t|\u00a0 ").replace("---", ":------:")),
        edit(
            "no padding or last line end",
            text -> text.replace(" |", "|").replace("| ", "|").strip()),
        edit("no outer pipes", text -> text.replaceAll("(?m)^\\||\\|$", "")),
        edit("other line breaks in cells", text -> text.replace("<br>", " <br /> ")),
        edit(
            "rows in another order",
            text ->
                text.lines()
                    .sorted(Comparator.reverseOrder())
                    .filter(line -> line.startsWith("|"))
                    .collect(Collectors.joining("\n"))),
        edit("decomposed accents", text -> Normalizer.normalize(text, Normalizer.Form.NFD)),
        edit("another name of a path variable", text -> text.replace("{id}", "{orderId}")),
        named("UTF-16", text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE)));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void formInWhichItWasSavedMakesNoDifference(Function<String, byte[]> save) throws IOException {
    String text = Files.readString(COMMITTED);
    Path same = Files.write(folder.resolve("same.md"), save.apply(text));
    Path other = Files.write(folder.resolve("other.md"), save.apply(text.replace("503", "502")));

    SERVICE.verify(same);
    assertThatThrownBy(() -> SERVICE.verify(other))
        .hasMessageContaining("The status of outage was 502 and is 503");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      <<<<<<< HEAD; a merge conflict
      Some words; expected a row
      | `late` | 4O4 | none | `GET /a` |; expected a status from 400 to 599, but found '4O4'
      | late | 404 | none | `GET /a` |; expected a code in backticks
      | `late` | 404 | `data.id`: long | `GET /a` |; expected a member
      | `late` | 404 | none | |; expected an operation
      | `outage` | 500 | none | `POST /checkout` |; an earlier row says something else of outage
      """)
  void lineThatCannotBeUnderstoodFailsWithItsNumber(String line, String cause) throws IOException {
    String text = Files.readString(COMMITTED) + line;
    Path file = Files.writeString(folder.resolve("errors.md"), text);

    assertThatThrownBy(() -> SERVICE.verify(file))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("line " + text.lines().count() + ": " + cause);
    assertThat(file).usingCharset(UTF_8).hasContent(text);
  }

  @Test
  void otherEncodingIsNamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("errors.md"), "# Errors\n\nGröße", StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> SERVICE.verify(file))
        .hasMessageContaining("line 3: the file is not in UTF-8");
  }

  @Test
  void emptyFileIsNoEmptyContract() throws IOException {
    Path file = Files.createFile(folder.resolve("errors.md"));
    assertThatThrownBy(() -> SERVICE.verify(file))
        .hasMessageContaining("line 1: the file ends without a table");
  }

  @Test
  void missingFileFailsAndIsNotWritten() {
    Path file = folder.resolve("errors.md");
    assertThatThrownBy(() -> SERVICE.verify(file))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("-Dresult.contract.update=true");
    assertThat(file).doesNotExist();
  }

  @Test
  void contextWithoutTheWebFeatureIsRefused() {
    try (Service service = Service.start(Object.class, "spring.main.web-application-type=none")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> service.verify(COMMITTED))
          .withMessageContaining("no web support");
    }
  }

  @Test
  void anotherPointerBreaksClients() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("errors.md"), Files.readString(COMMITTED).replace("/dates/0", "/day"));
    assertThatThrownBy(() -> SERVICE.verify(file))
        .hasMessageContaining(
            "Breaks clients:\n- The member errors[].pointer = /day of too_late is gone.");
  }

  @Test
  void caseWithoutAStatusIsExplained() {
    String[] properties =
        Stream.of(Catalogue.PROPERTIES)
            .filter(property -> !property.contains("default-status"))
            .toArray(String[]::new);
    try (Service service = Service.start(Catalogue.class, properties)) {
      assertThatThrownBy(() -> service.verify(COMMITTED))
          .hasMessageContaining("A case without a status is sent as internal_error");
    }
  }
}
