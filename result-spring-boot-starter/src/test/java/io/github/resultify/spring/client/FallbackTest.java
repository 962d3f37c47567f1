package io.github.resultify.spring.client;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.ErrorField;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.ServedDocument;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** A family with a fallback case and a case for invalid requests, through both HTTP clients. */
@ParameterizedClass
@ValueSource(strings = {"RestClient", "WebClient"})
class FallbackTest {

  sealed interface SignUpError {}

  @ErrorField("email")
  record EmailTaken(String email) implements SignUpError {}

  record ValidationFailed(List<Violation> errors) implements SignUpError {}

  @ErrorWrapper
  record Unknown(ProblemDetail problem) implements SignUpError {}

  record Violation(String code, String pointer) {}

  record Form(@NotBlank String name) {}

  record Banned(int days) {}

  interface SignUps {
    @PostExchange("/{outcome}")
    Result<String, SignUpError> one(@PathVariable String outcome, @RequestBody Form form);

    @PostExchange("/{outcome}")
    Result<String, Set<SignUpError>> many(@PathVariable String outcome, @RequestBody Form form);
  }

  sealed interface OwnError {
    record ValidationFailed(List<Violation> errors) implements OwnError {}
  }

  @RestController
  static class Server {
    @PostMapping("/{outcome}")
    Result<String, Object> signUp(@PathVariable String outcome, @RequestBody @Valid Form form) {
      return err(
          switch (outcome) {
            case "taken" -> new EmailTaken("a@b");
            case "banned" -> new Banned(3);
            case "fieldless" -> "email_taken";
            case "mixed" -> List.of(new EmailTaken("a@b"), new Banned(3));
            case "html" ->
                ResponseEntity.status(502)
                    .contentType(MediaType.TEXT_HTML)
                    .body("<h1>Bad gateway</h1>");
            default -> new IllegalStateException();
          });
    }

    @PostMapping("/own")
    Result<String, OwnError> own(@RequestBody @Valid Form form) {
      return err(new OwnError.ValidationFailed(List.of(new Violation("reserved", "/name"))));
    }

    @PostMapping("/flooded")
    Result<String, Object> flooded() {
      return err(
          ResponseEntity.badRequest()
              .contentType(MediaType.APPLICATION_PROBLEM_JSON)
              .body("{\"code\":\"validation_failed\",\"errors\":[{}],\"omitted\":200}"));
    }

    @PostMapping("/passed-on")
    Result<String, SignUpError> passOn() {
      ProblemDetail problem =
          ProblemDetail.forStatusAndDetail(HttpStatus.UNAUTHORIZED, "Of the other service");
      return err(new Unknown(problem));
    }
  }

  @ImportAutoConfiguration({
    ValidationAutoConfiguration.class,
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Setup {}

  private static final Form VALID = new Form("Ada");

  @AutoClose
  private static final TestApp APP =
      TestApp.start(
          Server.class,
          Setup.class,
          "result.web.default-status=409",
          "result.web.statuses.validation_failed=400",
          "result.web.log-levels.IllegalStateException=off");

  private final SignUps client;

  FallbackTest(String library) {
    client =
        HttpServiceProxyFactory.builderFor(
                library.equals("RestClient")
                    ? ResultExchangeAdapter.create(RestClient.create(APP.url()))
                    : ResultWebClientAdapter.create(WebClient.create(APP.url())))
            .build()
            .createClient(SignUps.class);
  }

  @Test
  void knownCaseWins() {
    assertThat(client.one("taken", VALID)).isEqualTo(err(new EmailTaken("a@b")));
    assertThat(client.many("taken", VALID)).isEqualTo(err(Set.of(new EmailTaken("a@b"))));
  }

  @ParameterizedTest
  @CsvSource({
    "banned, 409, banned",
    "fieldless, 409, email_taken",
    "mixed, 409, multiple_errors",
    "flooded, 400, validation_failed",
    "bug, 500, internal_error",
    "html, 502,"
  })
  void fallbackTakesTheWholeResponseThatNoOtherCaseCan(String outcome, int status, String code) {
    SignUpError error = client.one(outcome, VALID).unwrapErr();

    assertThat(error)
        .isInstanceOfSatisfying(
            Unknown.class,
            unknown ->
                assertThat(unknown.problem())
                    .returns(status, ProblemDetail::getStatus)
                    .returns(
                        code,
                        problem ->
                            problem.getProperties() != null
                                ? problem.getProperties().get("code")
                                : null));
    assertThat(client.many(outcome, VALID)).isEqualTo(err(Set.of(error)));
  }

  @Test
  void validationFailedGetsTheViolations() {
    assertThat(client.one("taken", new Form("")))
        .isEqualTo(err(new ValidationFailed(List.of(new Violation("not_blank", "/name")))));
    assertThat(client.one("own", VALID))
        .isEqualTo(err(new ValidationFailed(List.of(new Violation("reserved", "/name")))));
  }

  @Test
  void problemThatAControllerPassesOnKeepsItsStatusAndDetail() {
    assertThat(APP.post("/passed-on", ""))
        .returns(401, Reply::status)
        .returns("Of the other service", reply -> reply.at("/detail"));
  }

  @Test
  void openApiHasOneSchemaForValidationFailed() {
    ServedDocument document = new ServedDocument(APP);

    assertThat(document.json().at("/components/schemas").propertyNames())
        .filteredOn(name -> name.contains("ValidationFailed"))
        .containsExactly("Problem.ValidationFailed");
    assertThat(
            document
                .json()
                .at("/components/schemas/Problem.ValidationFailed/properties/data/properties")
                .propertyNames())
        .containsExactly("errors");
    assertThat(document.json().at("/paths/~1own/post/responses/400").findValuesAsString("$ref"))
        .containsOnlyOnce("#/components/schemas/Problem.ValidationFailed");
    assertThat(document.faultsOf("post /own", APP.post("/own", "{}"))).isEmpty();
    assertThat(document.faultsOf("post /own", APP.post("/own", "{\"name\":\"Ada\"}"))).isEmpty();
  }
}
