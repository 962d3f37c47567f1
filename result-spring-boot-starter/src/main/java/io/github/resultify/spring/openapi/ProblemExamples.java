package io.github.resultify.spring.openapi;

import io.github.resultify.spring.internal.status.StatusNames;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a response one example for each code, with the status and the title that it has there. */
record ProblemExamples(Components components) {

  private static final int MAX_DEPTH = 6;

  void addTo(MediaType media, Schema<?> problems, int status) {
    List<Schema<?>> choices = new ArrayList<>();
    if (problems.getAnyOf() != null) {
      problems.getAnyOf().forEach(choices::add);
    } else {
      choices.addAll(ResultSchemas.choicesOf(problems));
    }
    for (Schema<?> choice : choices) {
      if (valueOf(choice, 0) instanceof Map<?, ?> members
          && members.get("code") instanceof String code) {
        Map<Object, Object> problem = new LinkedHashMap<>(members);
        problem.put("title", StatusNames.phrase(status));
        problem.put("status", status);
        media.addExamples(code, new Example().value(problem));
      }
    }
  }

  private @Nullable Object valueOf(Schema<?> declared, int depth) {
    Schema<?> schema =
        declared.get$ref() != null
            ? components
                .getSchemas()
                .get(declared.get$ref().substring(Components.COMPONENTS_SCHEMAS_REF.length()))
            : declared;
    if (schema == null || depth > MAX_DEPTH) {
      return null;
    }
    if (schema.getExample() != null || schema.getEnum() != null) {
      return schema.getExample() != null ? schema.getExample() : schema.getEnum().get(0);
    }
    if (schema.getOneOf() != null) {
      return valueOf(schema.getOneOf().get(0), depth + 1);
    }
    if (schema.getItems() != null) {
      return Stream.ofNullable(valueOf(schema.getItems(), depth + 1)).toList();
    }
    if (schema.getProperties() != null) {
      return membersOf(schema, depth);
    }
    String type =
        schema.getType() != null
            ? schema.getType()
            : schema.getTypes() != null ? schema.getTypes().iterator().next() : "object";
    return switch (type) {
      case "string" -> "string";
      case "integer", "number" -> 0;
      case "boolean" -> true;
      default -> Map.of();
    };
  }

  /** At the top level, the example has only the required members. */
  private Map<String, Object> membersOf(Schema<?> schema, int depth) {
    Map<String, Object> members = new LinkedHashMap<>();
    schema
        .getProperties()
        .forEach(
            (name, member) -> {
              Object value =
                  depth > 0 || (schema.getRequired() != null && schema.getRequired().contains(name))
                      ? valueOf(member, depth + 1)
                      : null;
              if (value != null) {
                members.put(name, value);
              }
            });
    return members;
  }
}
