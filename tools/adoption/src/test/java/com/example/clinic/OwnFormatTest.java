package com.example.clinic;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import io.github.resultify.Result;
import io.github.resultify.spring.http.ErrorFormat;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** An API whose clients rely on {"errors":{"email":["is taken"]}}. */
class OwnFormatTest {

  record SignUp(@NotBlank(message = "can't be blank") String email) {}

  record Taken(String field) {}

  record ErrorBody(@NotNull Map<String, List<String>> errors) {}

  @RestController
  static class Users {
    @PostMapping("/users")
    Result<SignUp, Taken> signUp(@Valid @RequestBody SignUp user) {
      return err(new Taken("email"));
    }
  }

  @Import(Users.class)
  static class Blog {
    @Bean
    ErrorFormat<ErrorBody> errorFormat() {
      return (error, problem) ->
          new ErrorBody(
              error instanceof Taken taken
                  ? Map.of(taken.field(), List.of("is taken"))
                  : fieldsOf(problem));
    }

    private static Map<String, List<String>> fieldsOf(ProblemDetail problem) {
      Map<String, List<String>> fields = new TreeMap<>();
      if (problem.getProperties().get("errors") instanceof List<?> faults) {
        for (Object entry : faults) {
          Map<?, ?> fault = (Map<?, ?>) entry;
          Object place =
              fault.containsKey("pointer") ? fault.get("pointer") : fault.get("parameter");
          fields
              .computeIfAbsent(
                  Objects.toString(place, "body").replaceFirst("^/", ""), key -> new ArrayList<>())
              .add(
                  String.valueOf(
                      fault.containsKey("detail") ? fault.get("detail") : fault.get("code")));
        }
      }
      return fields.isEmpty() ? Map.of("body", List.of(problem.getTitle())) : fields;
    }
  }

  @Test
  void oneBeanKeepsTheBodyAndTheDocumentIsTrue() {
    try (Running app = Running.start(Blog.class, "--result.web.statuses.taken=422")) {
      String document = app.send(HttpMethod.GET, "/v3/api-docs", "").getBody();
      SchemaRegistry schemas =
          SchemaRegistry.withDefaultDialect(
              Dialects.getOpenApi31(), registry -> registry.schemas(Map.of("urn:blog", document)));
      List<ResponseEntity<String>> replies =
          Stream.of("{\"email\":\"a\"}", "{}", "{")
              .map(body -> app.send(HttpMethod.POST, "/users", body))
              .toList();

      assertThat(replies)
          .map(reply -> reply.getStatusCode().value() + " " + reply.getBody())
          .containsExactly(
              "422 {\"errors\":{\"email\":[\"is taken\"]}}",
              "400 {\"errors\":{\"email\":[\"can't be blank\"]}}",
              "400 {\"errors\":{\"body\":[\"Bad Request\"]}}");
      assertThat(document).doesNotContain("problem+json");
      for (ResponseEntity<String> reply : replies) {
        var schema =
            schemas.getSchema(
                SchemaLocation.of(
                    "urn:blog#/paths/~1users/post/responses/"
                        + reply.getStatusCode().value()
                        + "/content/application~1json/schema"));
        assertThat(reply.getHeaders().getContentType()).isEqualTo(MediaType.APPLICATION_JSON);
        assertThat(schema.validate(JsonMapper.shared().readTree(reply.getBody()))).isEmpty();
        assertThat(schema.validate(JsonMapper.shared().readTree("{}"))).isNotEmpty();
      }
    }
  }
}
