package com.example.tickets.manual;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.io.ByteArrayResource;

/** Checks that the code and configuration in the manual are quoted from files that are built. */
class SnippetTest {

  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*\\.(\\w+);$");
  private static final Path RESOURCES = Path.of("src/main/resources");

  private static final List<Source> SOURCES =
      Stream.of(".java", ".kt")
          .flatMap(ending -> Page.files(ending).stream())
          .map(Page::read)
          .map(Source::new)
          .toList();

  private record Source(Set<String> imports, String code) {

    Source(String text) {
      this(importsOf(text), squeezed(text));
    }

    /** A snippet may leave out whole paragraphs, such as the members between two methods. */
    boolean has(String snippet) {
      int position = 0;
      for (String paragraph : withoutImports(snippet).split("\n\n")) {
        String quoted = squeezed(paragraph);
        int start = code.indexOf(quoted, position);
        if (start < 0) {
          return false;
        }
        position = start + quoted.length();
      }
      return imports.containsAll(importsOf(snippet));
    }

    Set<String> importsUsedBy(String snippet) {
      String names = withoutImports(snippet).replaceAll("\"[^\"]*\"", "");
      return imports.stream()
          .filter(
              line ->
                  Pattern.compile("(?<![\\w.])" + IMPORT.matcher(line).replaceAll("$1") + "\\b")
                      .matcher(names)
                      .find())
          .collect(toSet());
    }
  }

  static Stream<Page> pages() {
    return Page.all().stream();
  }

  static Stream<Page> guide() {
    return pages().filter(Page::isInGuide);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void codeIsQuotedFromTheSources(Page page) {
    assertThat(page.blocks("(?:java|kotlin)"))
        .filteredOn(snippet -> SOURCES.stream().noneMatch(source -> source.has(snippet)))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("guide")
  void codeInTheGuideHasItsImports(Page page) {
    assertThat(page.blocks("java"))
        .filteredOn(
            snippet ->
                SOURCES.stream()
                    .filter(source -> source.has(snippet))
                    .noneMatch(source -> source.importsUsedBy(snippet).equals(importsOf(snippet))))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("guide")
  void configurationInTheGuideIsThatOfTheExample(Page page) {
    Map<Object, Object> configured = new HashMap<>();
    configured.putAll(flattened(Page.read(RESOURCES.resolve("application.yml"))));
    configured.putAll(flattened(Page.read(RESOURCES.resolve("application-production.yml"))));
    String files =
        Stream.of("import.sql", "messages.properties", "templates/error/4xx.html")
            .map(name -> Page.read(RESOURCES.resolve(name)))
            .collect(joining());

    assertThat(page.blocks("yaml"))
        .allSatisfy(block -> assertThat(configured).containsAllEntriesOf(flattened(block)));
    assertThat(page.blocks("(?:sql|properties|html)")).allMatch(files::contains);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void yamlSetsOnlyPropertiesThatExist(Page page) {
    List<String> known = DocsTest.properties().findValuesAsString("name");

    assertThat(
            page.blocks("yaml").stream()
                .flatMap(block -> flattened(block).keySet().stream())
                .map(Object::toString))
        .filteredOn(
            key ->
                key.startsWith("result.")
                    && !key.matches("result\\.web\\.(statuses|log-levels)\\..+"))
        .isSubsetOf(known);
  }

  static Properties flattened(String yaml) {
    YamlPropertiesFactoryBean factory = new YamlPropertiesFactoryBean();
    factory.setResources(new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)));
    return factory.getObject();
  }

  private static Set<String> importsOf(String code) {
    return IMPORT.matcher(code).results().map(MatchResult::group).collect(toSet());
  }

  private static String withoutImports(String code) {
    return IMPORT.matcher(code).replaceAll("");
  }

  private static String squeezed(String code) {
    return code.replaceAll("//.*", "").replaceAll("\\s", "");
  }

  @Test
  void guidePrintsTheJvmConfigurationOfThisBuild() {
    assertThat(new Page(Page.ROOT.resolve("docs/guide/testing.md")).blocks("conf"))
        .contains(Page.read(Page.ROOT.resolve(".mvn/jvm.config")));
  }
}
