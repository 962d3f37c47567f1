package io.github.resultify.spring.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IntendedDifferenceTest {

  @Test
  void manualExplainsEachDifferenceAndNoOther() throws IOException {
    Stream<String> explained =
        Pattern.compile("(?m)^\\| `([A-Z0-9_]+)` \\|")
            .matcher(Files.readString(Path.of("../docs/reference/differences.md")))
            .results()
            .map(row -> row.group(1));

    assertThat(explained)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(IntendedDifference.values()).map(Enum::name).toList());
  }
}
