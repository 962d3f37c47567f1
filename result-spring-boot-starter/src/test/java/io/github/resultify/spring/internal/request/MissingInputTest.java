package io.github.resultify.spring.internal.request;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** Each fault of a request names its place, and a missing input says that it is missing. */
class MissingInputTest {

  private static TestApp app;

  record Meta(@NotBlank String title, @Min(1) @JsonProperty("page_count") int pages) {}

  record Order(int quantity, @JsonProperty(required = true) String card) {}

  @RestController
  static class Inputs {
    @PostMapping("/part")
    Result<String, String> part(@Valid @RequestPart Meta meta) {
      return ok("");
    }

    @PostMapping("/file")
    Result<String, String> file(@RequestParam("scan") MultipartFile file) {
      return ok("");
    }

    @PostMapping("/matrix/{car}")
    Result<String, String> matrix(@MatrixVariable int year) {
      return ok("");
    }

    @PostMapping("/path/{id}")
    Result<String, String> path(@PathVariable UUID id) {
      return ok("");
    }

    @PostMapping("/order")
    Result<String, String> order(@RequestBody Order order) {
      return ok("");
    }

    @PostMapping("/own/{form}")
    Result<String, Object> own(
        @PathVariable String form, @Valid @RequestBody Meta meta, BindingResult binding) {
      return err(
          switch (form) {
            case "fields" -> binding.getFieldErrors();
            case "all" -> Set.copyOf(binding.getAllErrors());
            default -> binding.getFieldError("pages");
          });
    }
  }

  @ImportAutoConfiguration(MultipartAutoConfiguration.class)
  static class Uploads {}

  @BeforeAll
  static void start() {
    app = TestApp.start(Inputs.class, Uploads.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static List<String> faults(Reply reply) {
    assertThat(reply.status()).isEqualTo(400);
    return reply
        .json()
        .path("errors")
        .valueStream()
        .map(
            fault ->
                fault.path("code").asString()
                    + " "
                    + fault.path("parameter").asString("")
                    + fault.path("pointer").asString(""))
        .toList();
  }

  @Test
  void fieldsOfAPartAreNamed() {
    String body =
        "--b\r\nContent-Disposition: form-data; name=\"meta\"\r\nContent-Type: application/json\r\n\r\n{\"page_count\":0}\r\n--b--\r\n";

    assertThat(
            faults(
                app.send("POST", "/part", body, "Content-Type", "multipart/form-data; boundary=b")))
        .containsExactly("min meta/page_count", "not_blank meta/title");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    /part       | {}                            | required meta
    /file       | {}                            | required scan
    /matrix/a   | {}                            | required year
    /path/%20   | {}                            | required id
    /order      | {"card":"a"}                  | required /quantity
    /order      | {"card":"a","quantity":null}  | required /quantity
    /order      | {"quantity":1}                | required /card
    /order      | {"card":"a","quantity":"one"} | type_mismatch /quantity
    /own/fields | {"page_count":0}              | min /page_count,not_blank /title
    /own/all    | {"page_count":0}              | min /page_count,not_blank /title
    /own/one    | {"page_count":0}              | min /page_count
    """)
  void faultIsNamed(String path, String body, String expected) {
    assertThat(faults(app.post(path, body))).containsExactly(expected.split(","));
  }
}
