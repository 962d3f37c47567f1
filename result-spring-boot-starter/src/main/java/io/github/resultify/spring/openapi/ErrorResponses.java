package io.github.resultify.spring.openapi;

import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.contract.ExceptionHandlerResponses;
import io.github.resultify.spring.internal.contract.ProblemForm;
import io.github.resultify.spring.internal.status.StatusNames;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.core.utils.SpringDocAnnotationsUtils;

/** Writes the error responses of one operation. */
record ErrorResponses(
    ApiResponses responses,
    ProblemSchemas schemas,
    @Nullable FormatBody format,
    SpringDocConfigProperties springdoc) {

  private static final String PROBLEM_JSON = "application/problem+json";

  void add(String key, Set<ProblemForm> forms) {
    Integer status = key.matches("[0-9]{3}") ? Integer.valueOf(key) : null;
    if (format != null) {
      add(key, format);
      return;
    }
    String codes =
        forms.stream()
            .map(ProblemForm::code)
            .filter(Objects::nonNull)
            .distinct()
            .map(code -> "`" + code + "`")
            .collect(joining(", "));
    Schema<?> schema = schemas.of(forms, status);
    MediaType media = add(key, codes, PROBLEM_JSON, schema);
    if (media != null && status != null) {
      new ProblemExamples(schemas.components()).addTo(media, schema, status);
    }
  }

  /**
   * Lists an exception handler's response. If its status is unknown, it goes under {@code default}
   * and under each listed error status, because those override {@code default}.
   */
  void add(ExceptionHandlerResponses.Response handled) {
    Set<String> keys = new LinkedHashSet<>(List.of(Objects.toString(handled.status(), "default")));
    if (handled.status() == null) {
      responses.keySet().stream()
          .filter(
              key ->
                  handled.badRequest()
                      ? key.matches("400|4XX")
                      : key.startsWith("4") || key.startsWith("5"))
          .forEach(keys::add);
    }
    for (String key : keys) {
      if (handled.body() == ExceptionHandlerResponses.Body.NONE) {
        responseOf(key, "");
      } else if (handled.body() == ExceptionHandlerResponses.Body.ERR && format != null) {
        add(key, format);
      } else if (handled.body() != ExceptionHandlerResponses.Body.OTHER) {
        add(key, "", PROBLEM_JSON, schemas.of(Set.of(ProblemForm.ANY), null));
      } else if (handled.status() == null || !responses.containsKey(key)) {
        // springdoc itself lists a handler that has a status.
        add(key, "", springdoc.getDefaultProducesMediaType(), schemaOf(handled.type()));
      }
    }
  }

  private void add(String key, FormatBody body) {
    if (body.isEmpty()) {
      responseOf(key, "");
    } else {
      add(key, "", body.mediaType(), schemaOf(body.type()));
    }
  }

  private Schema<?> schemaOf(Type body) {
    return Objects.requireNonNullElseGet(
        SpringDocAnnotationsUtils.extractSchema(
            schemas.components(), body, null, null, springdoc.getSpecVersion()),
        Schema::new);
  }

  private ApiResponse responseOf(String key, String codes) {
    ApiResponse response = responses.computeIfAbsent(key, absent -> new ApiResponse());
    if (response.get$ref() == null && response.getDescription() == null) {
      String phrase = key.matches("[0-9]{3}") ? StatusNames.phrase(Integer.parseInt(key)) : "Error";
      response.setDescription(codes.isEmpty() ? phrase : phrase + ": " + codes);
    }
    return response;
  }

  private @Nullable MediaType add(String key, String codes, String type, Schema<?> schema) {
    ApiResponse response = responseOf(key, codes);
    if (response.get$ref() != null) {
      return null;
    }
    if (response.getContent() == null) {
      response.setContent(new Content());
    }
    // An exception handler, or another method on the same path, may send that type too.
    MediaType media = response.getContent().computeIfAbsent(type, absent -> new MediaType());
    Schema<?> other = media.getSchema();
    media.setSchema(
        other == null || other.equals(schema)
            ? schema
            : new ComposedSchema().addAnyOfItem(other).addAnyOfItem(schema));
    return media;
  }
}
