package com.example.tickets.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Checks the manual's links and its tables of properties. */
class DocsTest {

  static Stream<Page> pages() {
    return Page.all().stream();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Page page) {
    assertThat(page.matches("]\\((?!https?:)([^)#]+)"))
        .allSatisfy(link -> assertThat(page.path().resolveSibling(link)).exists());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void anchorsLeadToHeadings(Page page) {
    assertThat(page.matches("]\\((?!https?:)([^)#]*#[^)]+)"))
        .filteredOn(link -> !leadsToAHeading(page, link.split("#")))
        .isEmpty();
  }

  private static boolean leadsToAHeading(Page from, String[] fileAndAnchor) {
    Page to =
        fileAndAnchor[0].isEmpty() ? from : new Page(from.path().resolveSibling(fileAndAnchor[0]));
    return to.matches("(?m)^#+ (.*)").stream()
        .map(
            heading ->
                heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .anyMatch(fileAndAnchor[1]::equals);
  }

  @Test
  void propertyTablesListWhatTheIdeCompletes() {
    Page page = new Page(Page.ROOT.resolve("docs/reference/properties.md"));

    assertThat(properties()).allMatch(property -> property.has("description"));
    assertThat(page.matches("(?m)^\\| `((?:result|management)\\.[^`]+)`"))
        .containsExactlyInAnyOrderElementsOf(properties().findValuesAsString("name"));
  }

  /** Returns the properties in the starter's configuration metadata. */
  static JsonNode properties() {
    Path metadata =
        Page.ROOT.resolve(
            "result-spring-boot-starter/target/classes/META-INF/spring-configuration-metadata.json");
    return JsonMapper.shared().readTree(metadata).get("properties");
  }
}
