package io.github.resultify.spring.internal.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.ErrorCode;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.webmvc.ResultWebMvcAutoConfiguration;
import jakarta.validation.ConstraintViolation;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

class ContractCheckTest {

  sealed interface OrderError {
    record NotFound(long id) implements OrderError {}

    record OutOfStock() implements OrderError {}
  }

  sealed interface PaymentError extends OrderError {
    record Declined() implements PaymentError {}
  }

  enum Refusal implements OrderError {
    TOO_LATE,
    NO
  }

  sealed interface UserError {
    record NotFound() implements UserError {}

    @ResponseStatus(HttpStatus.GONE)
    record Deleted() implements UserError {}

    non-sealed interface Banned extends UserError {}
  }

  abstract static class Base<E> {
    @GetMapping("/orders")
    CompletableFuture<ResponseEntity<Result<String, List<? extends E>>>> orders() {
      return null;
    }
  }

  @RestController
  static class Orders extends Base<OrderError> {}

  @RestController
  static class Users {
    @GetMapping("/users")
    Result<String, UserError> users() {
      return null;
    }
  }

  @RestController
  static class Open {
    @GetMapping("/a")
    Result<String, String> text() {
      return null;
    }

    @GetMapping("/b")
    Result<String, ?> any() {
      return null;
    }

    @GetMapping("/c")
    Result<String, List<Exception>> thrown() {
      return null;
    }

    @GetMapping("/d")
    Result<String, ProblemDetail> authored() {
      return null;
    }

    @GetMapping("/e")
    Result<String, Set<ConstraintViolation<String>>> invalid() {
      return null;
    }
  }

  sealed interface Twins {
    record Gone() implements Twins {}

    @ErrorCode("gone")
    record Removed() implements Twins {}
  }

  @ResponseStatus(HttpStatus.OK)
  record Fine() {}

  @RestController
  static class Clashing {
    @ExceptionHandler
    Result<Void, Twins> twins(IllegalStateException failure) {
      return null;
    }

    @GetMapping("/twins")
    void get() {}
  }

  @RestController
  static class Succeeding {
    @GetMapping("/fine")
    Result<Void, Fine> get() {
      return null;
    }
  }

  private final WebApplicationContextRunner runner =
      new WebApplicationContextRunner()
          .withConfiguration(
              AutoConfigurations.of(
                  WebMvcAutoConfiguration.class, ResultWebMvcAutoConfiguration.class));

  private static List<String> warnings(WebApplicationContextRunner runner) {
    return LogCapture.of(() -> runner.run(context -> assertThat(context).hasNotFailed()))
        .starterEntries();
  }

  private static String[] statuses(String... entries) {
    return Stream.of(entries).map(entry -> "result.web.statuses." + entry).toArray(String[]::new);
  }

  @Test
  void forgottenCasesAreNamedThroughGenericsFuturesListsAndNestedFamilies() {
    assertThat(
            warnings(
                runner
                    .withBean(Orders.class)
                    .withPropertyValues(statuses("not_found=404", "out_of_stock=409"))))
        .singleElement(InstanceOfAssertFactories.STRING)
        .startsWith("WARN These errors have no status:\n  ContractCheckTest.Orders.orders(): ")
        .contains("PaymentError.Declined", "Refusal.TOO_LATE", "Refusal.NO")
        .doesNotContain("OutOfStock")
        .endsWith(
            """
            result:
              web:
                statuses:
                  "no": 400
                  declined: 400
                  too_late: 400
            """);
  }

  @Test
  void pastingThePrintedYamlEndsTheWarning() throws IOException {
    WebApplicationContextRunner both = runner.withBean(Orders.class).withBean(Users.class);
    String warning = warnings(both).get(0);
    String yaml = warning.substring(warning.indexOf("result:\n"));
    PropertySource<?> pasted =
        new YamlPropertySourceLoader()
            .load("pasted", new ByteArrayResource(yaml.getBytes(UTF_8)))
            .get(0);

    assertThat(yaml)
        .contains("UserError_NotFound", "OrderError_NotFound", "banned")
        .doesNotContain("deleted");
    assertThat(
            warnings(
                both.withInitializer(
                    context -> context.getEnvironment().getPropertySources().addFirst(pasted))))
        .isEmpty();
  }

  @Test
  void failStopsStartUpAndIgnoreIsSilent() {
    runner
        .withBean(Users.class)
        .withPropertyValues("result.web.unmapped=fail")
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasMessageContainingAll("UserError.NotFound", "not_found: 400"));
    assertThat(
            warnings(
                runner
                    .withBean(Users.class)
                    .withPropertyValues(
                        "result.web.unmapped=ignore", "result.web.statuses.typo=404")))
        .isEmpty();
  }

  @Test
  void mapperCountsOnlyWhereItSaysWhatItCovers() {
    WebApplicationContextRunner orders = runner.withBean(Orders.class);

    assertThat(
            warnings(
                orders.withBean(
                    ErrorStatusMapper.class,
                    () -> ErrorStatusMapper.of(OrderError.class, error -> HttpStatus.CONFLICT))))
        .isEmpty();
    assertThat(
            warnings(
                orders.withBean(
                    ErrorStatusMapper.class,
                    () -> ErrorStatusMapper.of(List.class, errors -> HttpStatus.CONFLICT))))
        .isEmpty();
    assertThat(
            warnings(orders.withBean(ErrorStatusMapper.class, () -> error -> HttpStatus.CONFLICT)))
        .hasSize(1);
    assertThat(
            warnings(
                orders.withBean(
                    ErrorStatusMapper.class,
                    () ->
                        ErrorStatusMapper.of(
                            OrderError.class,
                            error -> error == Refusal.NO ? null : HttpStatus.CONFLICT))))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("orders(): ContractCheckTest.Refusal.NO\n");
  }

  @Test
  void openErrorTypesAndTheirKeysMakeNoNoise() {
    assertThat(
            warnings(
                runner
                    .withBean(Open.class)
                    .withPropertyValues(statuses("user_not_found=404", "IOException=503"))))
        .isEmpty();
  }

  @Test
  void casesThatShareACodeAreReported() {
    assertThat(warnings(runner.withBean(Clashing.class).withPropertyValues(statuses("Twins=410"))))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("Clashing.twins()", "Twins.Gone", "Twins.Removed", "'gone'", "@ErrorCode");
  }

  @Test
  void keyThatMatchesNothingGetsTheClosestName() {
    assertThat(
            warnings(
                runner
                    .withBean(Orders.class)
                    .withPropertyValues(
                        statuses("OrderError=422", "out_of_stok=409", "validation_failed=422"))))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("result.web.statuses.out_of_stok")
        .endsWith("The closest name is out_of_stock");
    assertThat(
            warnings(
                runner
                    .withBean(Users.class)
                    .withBean(Open.class)
                    .withPropertyValues(statuses("not_fuond=404", "other=409"))))
        .filteredOn(warning -> warning.contains("closest"))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains("not_fuond");
  }

  @Test
  void keysAreNotCheckedInATestSlice() {
    assertThat(
            warnings(
                runner.withPropertyValues(
                    "spring.boot.enableautoconfiguration=false",
                    "result.web.statuses.elsewhere=404")))
        .isEmpty();
  }

  @Test
  void caseWithASuccessStatusStopsStartUp() {
    runner
        .withBean(Succeeding.class)
        .run(
            context ->
                assertThat(context).getFailure().hasMessageContaining("Fine has the status 200"));
  }

  @Test
  void caseWithoutAStatusBesideAKeyThatMatchesNothingMentionsErrorCode() {
    WebApplicationContextRunner orders = runner.withBean(Orders.class);
    assertThat(warnings(orders.withPropertyValues(statuses("sold_out=409"))).toString())
        .contains("If you renamed one of these", "@ErrorCode");
    assertThat(warnings(orders).toString()).contains("have no status").doesNotContain("@ErrorCode");
  }
}
