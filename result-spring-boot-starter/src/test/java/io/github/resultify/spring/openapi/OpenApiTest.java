package io.github.resultify.spring.openapi;

import static io.github.resultify.spring.TestApp.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.ErrorCode;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ThrowsErr;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.models.GroupedOpenApi;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.MultipleOpenApiSupportConfiguration;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
class OpenApiTest {

  interface Summary {}

  record Item(@JsonView(Summary.class) String name, @JsonView(Item.class) int secret) {}

  record Report(
      Result<Item, Refusal> first,
      List<Result<Integer, String>> rest,
      Result<Item, UserError> sealed) {}

  sealed interface OrderError {
    record NotFound(long orderId) implements OrderError {}

    record Outage(String region) implements OrderError {}

    record Forgotten(int count) implements OrderError {}
  }

  sealed interface UserError {
    record NotFound(String name) implements UserError {}

    record Locked(int minutes) implements UserError {}
  }

  enum Refusal {
    TOO_LATE,
    TOO_EARLY
  }

  @ErrorCode("quota")
  @ResponseStatus(HttpStatus.TOO_MANY_REQUESTS)
  static final class QuotaException extends Exception {
    public final int limit = 1;
  }

  abstract static class Base<T, E> {
    @GetMapping("/generic")
    CompletableFuture<ResponseEntity<Result<List<T>, E>>> generic() {
      return null;
    }
  }

  @RestController
  static class Api extends Base<Item, OrderError> {

    @GetMapping("/plain")
    List<Item> plain() {
      return null;
    }

    @GetMapping("/example")
    @ApiResponse(
        responseCode = "200",
        useReturnTypeSchema = true,
        content = @Content(mediaType = "application/json", examples = @ExampleObject("{}")))
    Result<Item, Refusal> example() {
      return null;
    }

    @GetMapping("/plain-example")
    @ApiResponse(
        responseCode = "200",
        useReturnTypeSchema = true,
        content = @Content(mediaType = "application/json", examples = @ExampleObject("{}")))
    Item plainExample() {
      return null;
    }

    @GetMapping("/plain-view")
    @JsonView(Summary.class)
    Item plainView() {
      return null;
    }

    @GetMapping("/view")
    @JsonView(Summary.class)
    Result<ResponseEntity<Item>, QuotaException> view() {
      return null;
    }

    @DeleteMapping("/users")
    Result<Void, UserError> user() {
      return null;
    }

    @PostMapping("/enum")
    @ResponseStatus(HttpStatus.ACCEPTED)
    Result<Void, Refusal> refuse(@RequestBody Item item) {
      return null;
    }

    @GetMapping("/list")
    Result<Report, List<Refusal>> list() {
      return null;
    }

    @GetMapping("/thrown")
    @ThrowsErr(OrderError.class)
    @ApiResponse(responseCode = "200")
    @ApiResponse(responseCode = "404", description = "None")
    Item thrown() {
      return null;
    }

    @GetMapping("/open")
    Result<String, String> open() {
      return null;
    }

    @GetMapping("/own")
    @ApiResponse(responseCode = "404", description = "No such order")
    @ApiResponse(
        responseCode = "503",
        description = "Down",
        content = @Content(mediaType = "text/plain", schema = @Schema(type = "string")))
    Result<Item, OrderError> own() {
      return null;
    }
  }

  record Payment(int cents) {}

  sealed interface CheckoutError {
    record Payment(String reason, Exception cause) implements CheckoutError {}
  }

  @RestController
  static class Checkout extends ResponseEntityExceptionHandler {

    @GetMapping(path = "/pay", params = "a")
    Result<Payment, CheckoutError> pay() {
      return null;
    }

    @GetMapping(path = "/pay", params = "b")
    Result<Item, CheckoutError> item() {
      return null;
    }

    @PostMapping("/authored")
    Result<Item, ProblemDetail> authored(@RequestBody Item item) {
      return null;
    }

    @ExceptionHandler
    @ResponseStatus(HttpStatus.GONE)
    Item gone(IllegalStateException failure) {
      return null;
    }

    @PostMapping("/own-400")
    Result<Item, Refusal> own(@RequestBody Item item) {
      return null;
    }
  }

  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class,
    MultipleOpenApiSupportConfiguration.class
  })
  @Import({Api.class, Checkout.class})
  static class App {

    @Bean
    ErrorStatusMapper refusals() {
      return ErrorStatusMapper.of(
          Refusal.class,
          refusal -> refusal == Refusal.TOO_LATE ? HttpStatus.GONE : HttpStatus.TOO_EARLY);
    }

    @Bean
    ErrorStatusMapper locks() {
      return ErrorStatusMapper.of(UserError.Locked.class, locked -> HttpStatus.LOCKED);
    }

    @Bean
    GroupedOpenApi users() {
      return GroupedOpenApi.builder().group("users").pathsToMatch("/users").build();
    }
  }

  private static JsonNode document;
  private static JsonNode group;

  @org.junit.jupiter.params.Parameter String version;

  @BeforeParameterizedClassInvocation
  static void fetch(String version) {
    try (TestApp app =
        TestApp.start(
            App.class,
            "springdoc.api-docs.version=" + version,
            "result.web.statuses.not_found=404",
            "result.web.statuses.payment=402",
            "result.web.statuses.outage=503")) {
      document = app.get("/v3/api-docs").json();
      group = app.get("/v3/api-docs/users").json();
    }
  }

  private static JsonNode responses(String path) {
    return document.get("paths").get(path).values().iterator().next().get("responses");
  }

  private static JsonNode problem(String path, String status) {
    return resolve(responses(path).get(status).at("/content/application~1problem+json/schema"));
  }

  private static JsonNode resolve(JsonNode schema) {
    return schema.has("$ref") ? document.at(schema.get("$ref").asString().substring(1)) : schema;
  }

  private static List<String> codes(JsonNode schema) {
    JsonNode choices = schema.has("oneOf") ? schema.get("oneOf") : schema.get("anyOf");
    return choices == null
        ? List.of(schema.at("/properties/code/enum/0").asString("any"))
        : choices.valueStream().flatMap(choice -> codes(resolve(choice)).stream()).toList();
  }

  @Test
  void successIsThatOfThePlainTwin() {
    assertThat(document.get("openapi").asString())
        .startsWith(version.substring(8).replace('_', '.'));
    assertThat(responses("/generic").get("200")).isEqualTo(responses("/plain").get("200"));
    assertThat(responses("/view").get("200")).isEqualTo(responses("/plain-view").get("200"));
    assertThat(responses("/plain").propertyNames()).containsExactly("200");
  }

  @Test
  void voidHasNoContent() {
    assertThat(responses("/users").get("204")).isEqualTo(json("{'description':'No Content'}"));
    assertThat(responses("/enum").get("202")).isEqualTo(json("{'description':'Accepted'}"));
  }

  @Test
  void eachStatusHasItsCodesAndOnlyA4xxItsData() {
    assertThat(responses("/generic").propertyNames())
        .containsExactlyInAnyOrder("200", "404", "500", "503");
    assertThat(responses("/generic").at("/404/description").asString())
        .isEqualTo("Not Found: `not_found`");
    assertThat(codes(problem("/generic", "503"))).containsExactly("outage");
    assertThat(codes(problem("/generic", "500"))).containsExactly("internal_error");
    assertThat(problem("/generic", "503").get("properties").has("data")).isFalse();
    assertThat(problem("/view", "429").at("/properties/data/properties").propertyNames())
        .containsExactly("limit");
  }

  @Test
  void casesOfOneNameKeepTheirOwnFields() {
    assertThat(problem("/generic", "404").at("/properties/data/properties").propertyNames())
        .containsExactly("orderId");
    assertThat(
            resolve(problem("/users", "404").at("/oneOf/0"))
                .at("/properties/data/properties")
                .propertyNames())
        .containsExactly("name");
  }

  @Test
  void caseWhoseStatusIsUnknownIsAllowedEverywhere() {
    assertThat(responses("/users").propertyNames())
        .containsExactlyInAnyOrder("204", "404", "default");
    assertThat(codes(problem("/users", "404"))).containsExactly("not_found", "locked");
    assertThat(codes(problem("/users", "default"))).containsExactly("locked");
    assertThat(responses("/open").propertyNames()).containsExactlyInAnyOrder("200", "default");
    assertThat(codes(problem("/open", "default"))).containsExactly("any");
  }

  @Test
  void enumConstantsAndRequestFailuresAreListed() {
    assertThat(codes(problem("/enum", "410"))).containsExactly("too_late");
    assertThat(codes(problem("/enum", "425"))).containsExactly("too_early");
    assertThat(codes(problem("/enum", "400")))
        .containsExactly("validation_failed", "unreadable_body");
  }

  @Test
  void listOfErrorsHasItsEntries() {
    assertThat(responses("/list").propertyNames())
        .containsExactlyInAnyOrder("200", "400", "410", "425");
    assertThat(codes(problem("/list", "410").at("/properties/errors/items")))
        .containsExactly("too_late");
    assertThat(codes(problem("/list", "400").at("/properties/errors/items")))
        .containsExactly("too_late", "too_early");
  }

  @Test
  void caseLeavesADtoOfItsNameAloneAndHidesItsThrowable() {
    assertThat(document.at("/components/schemas/Payment/properties").propertyNames())
        .containsExactly("cents");
    assertThat(
            document
                .at("/components/schemas/Problem.Payment/properties/data/properties")
                .propertyNames())
        .containsExactly("reason");
  }

  @Test
  void methodsOnOnePathHaveTheirValuesMerged() {
    assertThat(responses("/pay").at("/200/content/*~1*/schema/oneOf"))
        .containsExactlyInAnyOrder(
            json("{'$ref':'#/components/schemas/Item'}"),
            json("{'$ref':'#/components/schemas/Payment'}"));
  }

  @Test
  void applicationsExceptionHandlersAreAllowedFor() {
    assertThat(responses("/own-400").has("400")).isFalse();
    assertThat(codes(problem("/own-400", "default"))).containsExactly("any");
    assertThat(responses("/authored").at("/410/content").propertyNames())
        .containsExactly("*/*", "application/problem+json");
  }

  @Test
  void ownAnnotationWins() {
    assertThat(responses("/own").at("/503/content").propertyNames()).containsExactly("text/plain");
    assertThat(responses("/own").at("/404/description").asString()).isEqualTo("No such order");
    assertThat(responses("/own").at("/404/content"))
        .isEqualTo(responses("/generic").at("/404/content"));
    assertThat(responses("/own").at("/200/content/*~1*/schema/$ref").asString()).endsWith("/Item");
  }

  @Test
  void nestedResultShowsItsJsonForm() {
    JsonNode report = document.at("/components/schemas/Report/properties");

    assertThat(report.at("/first/oneOf/0"))
        .isEqualTo(
            json(
                "{'type':'object','properties':{'ok':{'$ref':'#/components/schemas/Item'}},'required':['ok']}"));
    assertThat(report.at("/first/oneOf/1/properties/err/enum")).hasSize(2);
    assertThat(report.at("/rest/items/oneOf/0/properties/ok/type").asString()).isEqualTo("integer");
    assertThat(document.at("/components/schemas").propertyNames())
        .noneMatch(
            name ->
                name.contains("Result")
                    || name.endsWith("OrderError")
                    || name.contains("Exception"));
  }

  @Test
  void switchedOffNoProblemsAreListed() {
    try (TestApp app =
        TestApp.start(
            App.class, "springdoc.api-docs.version=" + version, "result.openapi.enabled=false")) {
      assertThat(app.get("/v3/api-docs").body())
          .contains("/generic")
          .doesNotContain("problem+json");
    }
  }

  @Test
  void traceIdIsAnOptionalMemberIfProblemsHaveIt() {
    try (TestApp app =
        TestApp.start(
            App.class,
            "springdoc.api-docs.version=" + version,
            "result.web.include-trace-id=true")) {
      JsonNode problem = app.get("/v3/api-docs").json().at("/components/schemas/Problem.Locked");

      assertThat(problem.get("properties").propertyNames()).contains("traceId");
      assertThat(problem.get("required").toString()).doesNotContain("traceId");
    }
    assertThat(document.toString()).doesNotContain("traceId");
  }

  @Test
  void springdocSwitchedOffStillStarts() {
    try (TestApp app = TestApp.start(Api.class, "springdoc.api-docs.enabled=false")) {
      assertThat(app.get("/v3/api-docs").status()).isEqualTo(404);
    }
  }

  @Test
  void groupHasItsOwnProblemsAndNoOthers() {
    assertThat(group.at("/components/schemas").propertyNames())
        .containsExactlyInAnyOrder("Problem.NotFound", "Problem.Locked");
  }

  @Test
  void generatorsGetRequiredDataADiscriminatorAndRealExamples() {
    JsonNode notFound = problem("/generic", "404");
    assertThat(notFound.get("required").toString()).contains("data");
    assertThat(notFound.at("/properties/data/required")).hasToString("[\"orderId\"]");
    assertThat(problem("/enum", "400").get("discriminator"))
        .isEqualTo(
            json(
                "{'propertyName':'code','mapping':{'validation_failed':'#/components/schemas/Problem.ValidationFailed','unreadable_body':'#/components/schemas/Problem.UnreadableBody'}}"));
    assertThat(
            responses("/generic")
                .at("/404/content/application~1problem+json/examples/not_found/value"))
        .isEqualTo(
            json(
                "{'type':'about:blank','title':'Not Found','status':404,'code':'not_found','data':{'orderId':0}}"));
  }

  @Test
  void thrownErrorsAreListedLikeReturnedOnes() {
    assertThat(responses("/thrown").at("/404/content"))
        .isEqualTo(responses("/generic").at("/404/content"));
  }

  @Test
  void nestedErrOfASealedTypeShowsItsCode() {
    assertThat(
            document
                .at("/components/schemas/Report/properties/sealed/oneOf/1/anyOf")
                .valueStream()
                .map(one -> one.at("/properties/code/enum/0").asString()))
        .containsExactly("not_found", "locked");
  }

  @Test
  void declaredMediaTypeAndExampleStayAsForTheTwin() {
    assertThat(responses("/example").at("/200/content"))
        .isEqualTo(responses("/plain-example").at("/200/content"));
    assertThat(responses("/example").at("/200/content").has("application/json")).isTrue();
  }
}
