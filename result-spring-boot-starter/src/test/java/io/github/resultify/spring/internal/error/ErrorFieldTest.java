package io.github.resultify.spring.internal.error;

import static io.github.resultify.Result.err;
import static io.github.resultify.spring.TestApp.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrorField;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.ServedDocument;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.internal.SetupException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** An error that names its field, on both web stacks. */
class ErrorFieldTest {

  sealed interface Flaw {}

  @ErrorField("email")
  record EmailTaken(String email) implements Flaw {
    String detail() {
      return "Taken";
    }
  }

  record TooLong(@ErrorField String field, int max) implements Flaw {}

  record Closed(int days) implements Flaw {}

  @ErrorField("email")
  record Outage() implements Flaw {}

  @ErrorField("terms")
  enum Refusal implements Flaw {
    NOT_ACCEPTED,
    @ErrorField("age")
    TOO_YOUNG
  }

  @ErrorWrapper
  record Inner(TooLong flaw) implements Flaw {}

  @RestController
  static class Form {
    private static final Map<String, Flaw> FLAWS =
        Map.of(
            "taken",
            new EmailTaken("a@b"),
            "closed",
            new Closed(2),
            "outage",
            new Outage(),
            "terms",
            Refusal.NOT_ACCEPTED,
            "age",
            Refusal.TOO_YOUNG,
            "inner",
            new Inner(new TooLong("name", 1)));

    @GetMapping("/one/{name}")
    Result<String, Flaw> one(@PathVariable String name) {
      return err(FLAWS.get(name));
    }

    @PostMapping("/field")
    Result<String, Flaw> field(@RequestBody Map<String, String> body) {
      return err(new TooLong(body.get("field"), 5));
    }

    @GetMapping("/all")
    Result<String, List<Flaw>> all() {
      return err(List.of(new TooLong("lines[2].note", 5), new Closed(2)));
    }
  }

  @ImportAutoConfiguration({
    SpringDocConfiguration.class,
    SpringDocConfigProperties.class,
    SpringDocWebMvcConfiguration.class
  })
  static class Documented {}

  private static final String FLAW = "result.web.statuses.flaw=422";
  private static final String OUTAGE = "result.web.statuses.outage=503";

  @AutoClose private static final Stacks STACKS = Stacks.start(Form.class, FLAW, OUTAGE);

  private static Reply withField(String field) {
    return STACKS.same(
        app ->
            app.post(
                "/field",
                JsonMapper.shared().writeValueAsString(Collections.singletonMap("field", field))));
  }

  @Test
  void problemKeepsItsMembersAndGainsOneEntry() {
    assertThat(STACKS.same(app -> app.get("/one/taken")).json())
        .isEqualTo(
            json(
                """
        {'type':'about:blank','title':'Unprocessable Content','status':422,'detail':'Taken',
         'instance':'/one/taken','code':'email_taken','data':{'email':'a@b'},
         'errors':[{'code':'email_taken','detail':'Taken','pointer':'/email','data':{'email':'a@b'}}]}"""));
  }

  @Test
  void errorWithoutAFieldHasTheBytesOfEarlierVersions() {
    assertThat(STACKS.same(app -> app.get("/one/closed")).body())
        .isEqualTo(
            """
        {"type":"about:blank","title":"Unprocessable Content","status":422,\
        "instance":"/one/closed","code":"closed","data":{"days":2}}""");
  }

  @Test
  void entryOfACollectionGainsItsPointer() {
    assertThat(STACKS.same(app -> app.get("/all")).json().get("errors"))
        .isEqualTo(
            json(
                """
        [{'code':'too_long','pointer':'/lines/2/note','data':{'field':'lines[2].note','max':5}},
         {'code':'closed','data':{'days':2}}]"""));
  }

  @ParameterizedTest
  @CsvSource({"terms, /terms", "age, /age", "inner, /name", "outage,"})
  void enumsAndWrappedErrorsHaveFieldsAndA5xxHasNone(String name, String pointer) {
    assertThat(STACKS.same(app -> app.get("/one/" + name)).at("/errors/0/pointer"))
        .isEqualTo(pointer);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "tags[colour], /tags/colour",
        "tags['a.b'].c, /tags/a.b/c",
        "grid[1][2], /grid/1/2",
        "[0].name, /0/name",
        "a/b~c, /a~1b~0c",
        "tags[a/b], /tags/a~1b",
        "a[, /a[",
        "a]b, /a]b",
        "a[b]c, /a[b]c",
        "tags[a]b], /tags/a]b",
        "tags[].name, /tags"
      })
  void fieldIsSentAsAPointer(String field, String pointer) {
    assertThat(withField(field))
        .returns(422, Reply::status)
        .returns(pointer, reply -> reply.at("/errors/0/pointer"));
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = {".", "[]"})
  void missingFieldGivesNoEntry(String field) {
    assertThat(withField(field).json().propertyNames()).contains("data").doesNotContain("errors");
  }

  @Test
  void anyFieldGivesAWellFormedPointer() {
    Random random = new Random(6901);
    for (int i = 0; i < 5000; i++) {
      String field =
          random
              .ints(random.nextInt(10), 0, 8)
              .mapToObj(at -> "a0~/.[]'".substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(FieldStep.pointerOf(field)).as(field).matches("(/([^/~]|~[01])*)*");
    }
    assertThat(withField("[".repeat(100_000)).at("/errors/0/pointer")).hasSize(100_001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
  void realProblemsFitTheOpenApiDocument(String version) {
    try (TestApp app =
        TestApp.start(
            Form.class, Documented.class, FLAW, OUTAGE, "springdoc.api-docs.version=" + version)) {
      ServedDocument document = new ServedDocument(app);
      for (String name : List.of("taken", "closed", "terms", "age", "inner")) {
        assertThat(document.faultsOf("get /one/{name}", app.get("/one/" + name))).isEmpty();
      }
      Reply all = app.get("/all");
      assertThat(document.faultsOf("get /all", all)).isEmpty();
      for (Map.Entry<String, Reply> real :
          Map.of("get /all", all, "get /one/{name}", app.get("/one/age")).entrySet()) {
        Reply reply = real.getValue();
        Reply wrong =
            new Reply(
                422,
                reply.headers(),
                reply.body().replaceAll("\"pointer\":\"[^\"]*\"", "\"pointer\":1"));
        assertThat(document.faultsOf(real.getKey(), wrong))
            .as("a pointer that is no string")
            .isNotEmpty();
      }
    }
  }

  @ErrorField("email")
  sealed interface OnFamily {
    record Case() implements OnFamily {}
  }

  @ErrorField
  record Nameless() {}

  record OnNumber(@ErrorField int line) {}

  record WithValue(@ErrorField("email") String field) {}

  @ErrorField("email")
  record Twice(@ErrorField String field) {}

  @ErrorField("email")
  @ErrorWrapper
  record OnWrapper(Closed closed) {}

  @ParameterizedTest
  @ValueSource(
      classes = {
        OnFamily.class,
        OnFamily.Case.class,
        Nameless.class,
        OnNumber.class,
        WithValue.class,
        Twice.class,
        OnWrapper.class
      })
  void misplacedAnnotationIsRefused(Class<?> type) {
    assertThatThrownBy(() -> ErrorCases.of(ResolvableType.forClass(type)))
        .isInstanceOf(SetupException.class)
        .hasMessageContainingAll(getClass().getName(), "has @ErrorField, but");
  }

  static class Service {
    Result<String, OnNumber> call() {
      return err(new OnNumber(1));
    }
  }

  @Test
  void misplacedAnnotationStopsStartUpAlsoBehindAService() {
    LogCapture.silently(
        () ->
            assertThatThrownBy(() -> TestApp.start(Service.class).close())
                .hasStackTraceContaining(
                    "OnNumber.line has @ErrorField, but is not a String component"));
  }
}
