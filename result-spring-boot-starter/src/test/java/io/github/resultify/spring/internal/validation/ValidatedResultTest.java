package io.github.resultify.spring.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A Result is a container for Bean Validation, as an Optional is. */
class ValidatedResultTest {

  public record Label(@NotBlank String title) {}

  public record Parcel(@Valid Result<Label, String> label) {}

  record Gone(@NotBlank String reason) {}

  @Validated
  static class Labels {
    public @Valid Result<Label, Gone> onMethod(Result<Label, Gone> result) {
      return result;
    }

    public Result<@Valid Label, Gone> onValue(Result<Label, Gone> result) {
      return result;
    }

    public Result<@NotBlank String, Gone> constrained(Result<String, Gone> result) {
      return result;
    }

    public @NotNull Result<Void, Gone> required(Result<Void, Gone> result) {
      return result;
    }
  }

  @RestController
  static class Parcels {
    @PostMapping("/parcels")
    Result<Void, Gone> post(@Valid @RequestBody Parcel parcel) {
      return Result.ok();
    }
  }

  @ImportAutoConfiguration(ValidationAutoConfiguration.class)
  static class Validation {}

  private static final Result<Label, Gone> INVALID = Result.ok(new Label(" "));

  private static TestApp app;
  private static Labels labels;

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Validation.class, Labels.class, Parcels.class, "result.web.statuses.gone=410");
    labels = app.bean(Labels.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void validCascadesToTheValueOfAnOk() {
    assertThatThrownBy(() -> labels.onMethod(INVALID))
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageMatching("onMethod.*title: .*");
    assertThatThrownBy(() -> labels.onValue(INVALID))
        .isInstanceOf(ConstraintViolationException.class)
        .hasMessageMatching("onValue.*title: .*");
    assertThat(labels.onValue(Result.ok(new Label("Emma"))))
        .isEqualTo(Result.ok(new Label("Emma")));
  }

  @Test
  void constraintOnTheValueAppliesToAnOk() {
    assertThatThrownBy(() -> labels.constrained(Result.ok(" ")))
        .isInstanceOf(ConstraintViolationException.class);
    assertThatThrownBy(() -> labels.constrained(Result.ok(null)))
        .isInstanceOf(ConstraintViolationException.class);
  }

  @Test
  void errPassesWhateverItHolds() {
    Gone invalid = new Gone(" ");

    assertThat(
            List.of(
                labels.onMethod(Result.err(invalid)),
                labels.onValue(Result.err(invalid)),
                labels.constrained(Result.err(invalid))))
        .containsOnly(Result.err(invalid));
  }

  @Test
  void constraintOnTheMethodMeansTheResult() {
    assertThat(labels.required(Result.ok())).isEqualTo(Result.ok());
    assertThatThrownBy(() -> labels.required(null))
        .isInstanceOf(ConstraintViolationException.class);
  }

  @Test
  void invalidValueInARequestBodyIsAnInvalidRequest() {
    assertThat(app.post("/parcels", "{\"label\":{\"ok\":{\"title\":\"\"}}}").at("/errors/0/code"))
        .isEqualTo("not_blank");
    assertThat(app.post("/parcels", "{\"label\":{\"err\":\"\"}}").status()).isEqualTo(204);
  }
}
