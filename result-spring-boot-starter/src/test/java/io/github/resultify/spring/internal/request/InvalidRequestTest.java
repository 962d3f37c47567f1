package io.github.resultify.spring.internal.request;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static io.github.resultify.spring.TestApp.json;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.env.Environment;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.SimpleErrors;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class InvalidRequestTest {

  record Line(@Min(1) int unitCount) {}

  record Address(@NotBlank String zipCode) {}

  record Form(
      @JsonProperty("e/mail") @Pattern(regexp = "[a-z]{2}'") String mailAddress,
      List<@Valid Line> orderLines,
      Map<String, @Valid Line> byName,
      Set<@Valid Line> extraLines) {}

  record Query(@Min(1) Integer pageSize) {}

  @RestController
  static class Forms {

    @Autowired Validator validator;
    @Autowired Service service;

    @PostMapping("/thrown")
    Result<Void, String> thrown(@Valid @RequestBody Form form) {
      return ok();
    }

    @PostMapping("/binding-result")
    Result<Void, Errors> bindingResult(@Valid @RequestBody Form form, BindingResult errors) {
      return err(errors);
    }

    @PostMapping("/bind-exception")
    Result<Void, BindException> bindException(@Valid @RequestBody Form form, BindingResult errors) {
      return err(new BindException(errors));
    }

    @PostMapping("/violations")
    Result<Void, Set<ConstraintViolation<Form>>> violations(@RequestBody Form form) {
      return err(validator.validate(form));
    }

    @PostMapping("/method")
    CompletableFuture<Result<Void, String>> method(
        @Valid @RequestBody Form form, @RequestParam(defaultValue = "1") @Min(1) int page) {
      return completedFuture(ok());
    }

    @PostMapping("/by-hand")
    Result<Void, Errors> byHand(@RequestBody Address address) {
      Errors errors = new SimpleErrors(address);
      errors.rejectValue("zipCode", "unknown_zip", "is not one that we know");
      errors.reject("too_far");
      return err(errors);
    }

    @PostMapping("/list")
    Result<Void, String> list(@RequestBody List<@NotNull @Valid Line> lines) {
      return ok();
    }

    @GetMapping("/items/{id}")
    Result<Void, String> item(
        @PathVariable long id,
        @RequestParam("max-age") @Min(1) int age,
        @RequestHeader("X-Tenant") String tenant) {
      return ok();
    }

    @GetMapping("/search")
    Result<Void, String> search(@Valid Query query) {
      return ok();
    }

    @GetMapping("/service")
    Result<Void, String> service() {
      service.service(0);
      return ok();
    }

    @PostMapping("/plain")
    void plain(@Valid @RequestBody Form form) {}
  }

  @Validated
  static class Service {
    void service(@Min(1) int count) {}
  }

  @RestController
  @Validated
  static class Proxied {
    @PostMapping("/proxied")
    Result<Void, String> proxied(
        @RequestBody List<@Valid Line> lines, @RequestParam("p") @Min(1) int page) {
      return ok();
    }
  }

  @RestControllerAdvice
  static class OwnAdvice {
    @ExceptionHandler
    ResponseEntity<String> own(MethodArgumentNotValidException failure) {
      return ResponseEntity.status(418).body("own");
    }

    @ExceptionHandler
    void decline(HttpMessageNotReadableException failure) {
      throw failure;
    }
  }

  @ImportAutoConfiguration(ValidationAutoConfiguration.class)
  @Import({Forms.class, Service.class, Proxied.class})
  static class App {}

  private static final String SNAKE = "spring.jackson.property-naming-strategy=SNAKE_CASE";
  private static final String FAULTY =
      """
      {"e/mail":"SECRET","order_lines":[{"unit_count":1},{"unit_count":0}],
       "by_name":{"a.b~":{"unit_count":0}},"extra_lines":[{"unit_count":0}]}""";

  @AutoClose static TestApp app = TestApp.start(App.class, SNAKE);

  private static List<String> faults(Reply reply) {
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(reply.at("/code")).isEqualTo("validation_failed");
    assertThat(reply.body()).doesNotContain("SECRET", "java.");
    return reply
        .json()
        .get("errors")
        .valueStream()
        .map(
            entry ->
                entry.get("code").asString()
                    + (entry.has("pointer")
                        ? " at " + entry.get("pointer").asString()
                        : " of " + entry.get("parameter").asString()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/thrown", "/binding-result", "/bind-exception", "/violations", "/method"})
  void thrownAndReturnedFailuresLookAlikeAndUseJsonNames(String path) {
    Reply reply = app.post(path, FAULTY);

    assertThat(faults(reply))
        .containsExactly(
            "min at /by_name/a.b~0/unit_count",
            "min at /extra_lines",
            "pattern at /e~1mail",
            "min at /order_lines/1/unit_count");
    assertThat(reply.at("/errors/2/detail")).isEqualTo("must match \"[a-z]{2}'\"");
    assertThat(reply.body().replace(path, "/thrown")).isEqualTo(app.post("/thrown", FAULTY).body());
  }

  @Test
  void errorsFilledByHandLookTheSame() {
    assertThat(app.post("/by-hand", "{}").json().get("errors"))
        .isEqualTo(
            json(
                "[{'code':'too_far','pointer':''},{'code':'unknown_zip','detail':'is not one that we know','pointer':'/zip_code'}]"));
  }

  @Test
  void elementsOfAListBodyHaveTheirIndex() {
    assertThat(faults(app.post("/list", "[null,{\"unit_count\":0}]")))
        .containsExactly("not_null at /0", "min at /1/unit_count");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void validatedControllerAnswersTheSame(boolean adapted) {
    try (TestApp other =
        TestApp.start(
            App.class, SNAKE, "spring.validation.method.adapt-constraint-violations=" + adapted)) {
      assertThat(faults(other.post("/proxied?p=0", "[{\"unit_count\":0}]")))
          .containsExactly("min at /0/unit_count", "min of p");
      assertThat(other.get("/service").status()).isEqualTo(500);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/items/SECRET?max-age=1, type_mismatch of id",
    "/items/1?max-age=0, min of max-age",
    "/items/1, required of max-age",
    "/search?pageSize=0, min of pageSize",
    "/search?pageSize=SECRET, type_mismatch of pageSize"
  })
  void faultyParameterIsNamedAsTheClientSentIt(String path, String fault) {
    Reply reply = app.get(path, "X-Tenant", "a");

    assertThat(
            faults(
                new Reply(
                    reply.status(), reply.headers(), reply.body().replace("/items/SECRET", ""))))
        .containsExactly(fault);
  }

  @Test
  void missingHeaderIsNamed() {
    assertThat(faults(app.get("/items/1?max-age=1"))).containsExactly("required of X-Tenant");
  }

  @Test
  void valueOfTheWrongTypeHasAPointer() {
    assertThat(faults(app.post("/thrown", "{\"order_lines\":[{\"unit_count\":\"SECRET\"}]}")))
        .containsExactly("type_mismatch at /order_lines/0/unit_count");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{\"order_lines\":[{SECRET", "[1]"})
  void malformedBodyHasItsOwnCode(String body) {
    assertThat(app.post("/thrown", body).json())
        .isEqualTo(
            json(
                "{'type':'about:blank','title':'Bad Request','status':400,'detail':'The request body is missing or malformed','instance':'/thrown','code':'unreadable_body'}"));
  }

  @Test
  void detailsFollowAcceptLanguage() {
    assertThat(
            app.send(
                    "POST",
                    "/list",
                    "[null]",
                    "Content-Type",
                    "application/json",
                    "Accept-Language",
                    "de")
                .at("/errors/0/detail"))
        .isEqualTo("darf nicht null sein");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void otherEndpointsAnswerAsWithoutTheStarter(boolean problemDetails) {
    String setting = "spring.mvc.problemdetails.enabled=" + problemDetails;
    try (TestApp with =
            TestApp.start(App.class, SNAKE, setting, "result.web.statuses.validation_failed=422");
        TestApp without = TestApp.start(App.class, SNAKE, setting, "result.web.enabled=false")) {
      assertThat(with.post("/plain", FAULTY).body().replaceAll("\"timestamp\":\"[^\"]*\"", ""))
          .contains("400")
          .isEqualTo(
              without.post("/plain", FAULTY).body().replaceAll("\"timestamp\":\"[^\"]*\"", ""));
      assertThat(with.post("/thrown", FAULTY).status()).isEqualTo(422);
      assertThat(with.post("/violations", FAULTY).status()).isEqualTo(422);
    }
  }

  @Test
  void applicationsOwnHandlerComesFirstUnlessItDeclines() {
    try (TestApp own = TestApp.start(App.class, OwnAdvice.class, SNAKE)) {
      assertThat(own.post("/thrown", FAULTY).status()).isEqualTo(418);
      assertThat(own.post("/thrown", "{").at("/code")).isEqualTo("unreadable_body");
    }
  }

  static class Labels {
    @Bean
    MessageSource messageSource() {
      StaticMessageSource messages = new StaticMessageSource();
      messages.addMessage("min", Locale.ENGLISH, "The label of a field");
      return messages;
    }
  }

  @Test
  void messageWhoseKeyIsAViolationsCodeIsNotItsDetail() {
    try (TestApp other = TestApp.start(App.class, Labels.class)) {
      assertThat(
              other
                  .send(
                      "POST",
                      "/proxied?p=0",
                      "[]",
                      "Content-Type",
                      "application/json",
                      "Accept-Language",
                      "en")
                  .at("/errors/0/detail"))
          .isEqualTo("must be greater than or equal to 1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jackson", "jackson2"})
  void numberThatIsOutOfRangeHasItsPointer(String library) {
    try (TestApp other = TestApp.start(App.class, JsonLibrary.class, "library=" + library)) {
      assertThat(faults(other.post("/thrown", "{\"orderLines\":[{\"unitCount\":99999999999}]}")))
          .containsExactly("type_mismatch at /orderLines/0/unitCount");
    }
  }

  @SuppressWarnings("removal")
  record JsonLibrary(Environment environment) implements WebMvcConfigurer {
    @Override
    public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
      if (environment.getRequiredProperty("library").equals("jackson2")) {
        converters.add(
            0, new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter());
      }
    }
  }
}
