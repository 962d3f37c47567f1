package io.github.resultify.spring.internal.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;

/** Statuses as people type them: each form either maps or stops start-up naming its key. */
@ExtendWith(OutputCaptureExtension.class)
class StatusPropertiesTest {

  record ProductNotFound() {}

  private static final String NAME = ProductNotFound.class.getName();

  private static WebApplicationContextRunner with(PropertySource<?>... highestFirst) {
    return new WebApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withInitializer(
            context ->
                Stream.of(highestFirst)
                    .forEach(context.getEnvironment().getPropertySources()::addLast));
  }

  private static PropertySource<?> yaml(String text) throws IOException {
    return new YamlPropertySourceLoader()
        .load("application.yml", new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
        .get(0);
  }

  private static PropertySource<?> statuses(String lines) throws IOException {
    return yaml("result:\n  web:\n    statuses:\n" + lines.indent(6));
  }

  private static void assertStatus(WebApplicationContextRunner runner, int status) {
    runner.run(
        context ->
            assertThat(
                    context
                        .getBean(ProblemFactory.class)
                        .describe(
                            new ProductNotFound(),
                            URI.create("/"),
                            () -> Locale.ROOT,
                            JsonCodec.of(null))
                        .status())
                .isEqualTo(status));
  }

  private static void assertStops(PropertySource<?> source, String... words) {
    with(source)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .rootCause()
                    .isInstanceOf(SetupException.class)
                    .hasMessageContainingAll(words));
  }

  static Stream<String> keys() {
    return Stream.of(
        "product_not_found",
        "product-not-found",
        "ProductNotFound",
        "PRODUCT_NOT_FOUND",
        "product not found",
        "product.not.found",
        NAME,
        NAME.replace('$', '.'),
        "\"[" + NAME + "]\"",
        "StatusPropertiesTest:\n  ProductNotFound");
  }

  @ParameterizedTest
  @MethodSource("keys")
  void keyMaps(String key) throws IOException {
    assertStatus(with(statuses(key + ": 404")), 404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "422",
        "'422'",
        "\" 422\u00a0\"",
        "unprocessable_entity",
        "UNPROCESSABLE_CONTENT",
        "Unprocessable Entity",
        "unprocessable-content",
        "UnprocessableEntity",
        "422 Unprocessable Content",
        "HttpStatus.UNPROCESSABLE_ENTITY",
        "${unset:422}",
        "422 # comment"
      })
  void valueMaps(String value) throws IOException {
    assertStatus(with(statuses("product_not_found: " + value)), 422);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "200",
        "ok",
        "399",
        "600",
        "4040",
        "-404",
        "40.4",
        "0404",
        "4xx",
        "not_fuond",
        "404 Conflict",
        "",
        "~",
        "true",
        "[404]",
        "{status: 404}",
        "${unset}"
      })
  void otherValueStopsStartUp(String value) throws IOException {
    assertStops(
        statuses("product_not_found: " + value), "result.web.statuses.product_not_found", "4:");
  }

  static Stream<Arguments> wrongShapes() {
    return Stream.of(
        arguments("result.web.statuses:\n  404: product_not_found", "statuses[404]"),
        arguments("result.web.statuses:\n  - product_not_found: 404", "product_not_found"),
        arguments("result.web.statuses:\n  product_not_found:404", "product_not_found:404"),
        arguments("result.web.statuses:\n  no: 404", "statuses[false]"),
        arguments("result.web.statuses:\n  a_b: 404\n  AB: 409", "statuses.AB"),
        arguments(
            "result.web.status:\n  product_not_found: 404", "result.web.status.product_not_found"),
        arguments(
            "result.statuses:\n  product_not_found: 404", "result.statuses.product_not_found"),
        arguments(
            "result.web:\n  statuses:\n  product_not_found: 404", "result.web.product_not_found"),
        arguments("result.web.defaultStatus: 200", "result.web.default-status"));
  }

  @ParameterizedTest
  @MethodSource("wrongShapes")
  void wrongShapeStopsStartUp(String text, String named) throws IOException {
    assertStops(yaml(text), named);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{}"})
  void emptyTableIsFine(String lines) throws IOException {
    assertStatus(with(statuses(lines)), 500);
  }

  @Test
  void sourceOfHigherPriorityWinsWhateverTheSpelling() throws IOException {
    PropertySource<?> variables =
        new SystemEnvironmentPropertySource(
            "test-systemEnvironment", Map.of("RESULT_WEB_STATUSES_PRODUCT_NOT_FOUND", "410"));
    assertStatus(with(variables, statuses("ProductNotFound: 404")), 410);
    assertStatus(with(statuses("ProductNotFound: 404"), variables), 404);
  }

  @Test
  void byteOrderMarkDoesNotHideTheFirstProperty() throws IOException {
    byte[] file =
        "\uFEFFresult.web.statuses.product_not_found=404 \r\n".getBytes(StandardCharsets.UTF_8);
    assertStatus(
        with(
            new PropertiesPropertySourceLoader()
                .load("a.properties", new ByteArrayResource(file))
                .get(0)),
        404);
  }

  @Test
  void failureReportNamesKeyValueAndOriginEvenWhenLazy(@TempDir Path folder, CapturedOutput output)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("shop.yml"), "result.web.statuses:\n  OutOfStock: 200\n");
    assertThatThrownBy(
            () ->
                TestApp.start(
                    "spring.config.location=" + file.toUri(),
                    "spring.main.lazy-initialization=true"))
        .hasRootCauseInstanceOf(SetupException.class);
    assertThat(output)
        .contains(
            "APPLICATION FAILED TO START",
            "result.web.statuses.OutOfStock (from",
            "shop.yml] - 2:15",
            "is '200'; an error needs a status from 400 to 599");
  }
}
