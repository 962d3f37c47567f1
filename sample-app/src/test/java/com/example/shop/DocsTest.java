package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Checks the manual's links and its table of properties. */
class DocsTest {

  private static final Path ROOT = Path.of("..");

  static Stream<Path> pages() throws IOException {
    return files(".md").stream();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    assertThat(matches("]\\((?!http)([^)#]+)", page))
        .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void anchorsLeadToHeadings(Path page) throws IOException {
    for (String link : matches("]\\((?!http)([^)#]*#[^)]+)", page)) {
      String[] parts = link.split("#");
      assertThat(matches("(?m)^#+ (.*)", parts[0].isEmpty() ? page : page.resolveSibling(parts[0])))
          .map(
              heading ->
                  heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
          .contains(parts[1]);
    }
  }

  @Test
  void propertyTableListsWhatTheIdeCompletes() throws IOException {
    Path metadata =
        ROOT.resolve(
            "result-spring-boot-starter/target/classes/META-INF/spring-configuration-metadata.json");
    JsonNode properties = JsonMapper.shared().readTree(metadata).get("properties");

    assertThat(properties).allMatch(property -> property.has("description"));
    assertThat(
            matches(
                "(?m)^\\| `((?:result|management)\\.[^`]+)`",
                ROOT.resolve("docs/reference/properties.md")))
        .containsExactlyInAnyOrderElementsOf(properties.findValuesAsString("name"));
  }

  private static List<String> matches(String regex, Path page) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static List<Path> files(String ending) throws IOException {
    try (Stream<Path> paths = Files.walk(ROOT)) {
      return paths
          .filter(path -> path.toString().endsWith(ending) && !path.toString().contains("target"))
          .toList();
    }
  }
}
