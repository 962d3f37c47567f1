package io.github.resultify.spring.openapi;

import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.contract.ProblemForm;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.problem.TraceIds;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/**
 * Writes the forms of problems as schemas, into one document.
 *
 * @param ownValidationFailed the application's cases with the code {@code validation_failed}, which
 *     it returns with {@code data} and without {@code errors}
 */
record ProblemSchemas(
    Components components,
    boolean openApi31,
    ResultWebProperties properties,
    List<ErrorCase> ownValidationFailed) {

  /**
   * Returns the schema of a response that has one of the forms.
   *
   * @param status null if it can be any
   */
  Schema<?> of(Set<ProblemForm> forms, @Nullable Integer status) {
    return choice(forms, form -> component("Problem.", form, problem(form), status));
  }

  private static Schema<?> choice(
      Set<ProblemForm> all, Function<ProblemForm, Schema<?>> toReference) {
    // One schema serves all forms of validation_failed.
    List<ProblemForm> forms =
        all.stream()
            .map(form -> form instanceof ProblemForm.Invalid ? new ProblemForm.Invalid(null) : form)
            .distinct()
            .toList();
    if (forms.size() == 1) {
      return toReference.apply(forms.get(0));
    }
    ComposedSchema choice = new ComposedSchema();
    if (forms.stream().map(ProblemForm::code).filter(Objects::nonNull).distinct().count()
        < forms.size()) {
      forms.stream().map(toReference).forEach(choice::addAnyOfItem);
      return choice;
    }
    Discriminator byCode = new Discriminator().propertyName("code");
    for (ProblemForm form : forms) {
      Schema<?> reference = toReference.apply(form);
      choice.addOneOfItem(reference);
      byCode.mapping(form.code(), reference.get$ref());
    }
    return choice.discriminator(byCode);
  }

  /**
   * Names a schema after its code, with a number where another of that name differs. The dot keeps
   * it apart from the application's classes.
   */
  private Schema<?> component(
      String prefix, ProblemForm form, Schema<?> schema, @Nullable Integer status) {
    String base =
        Stream.of(Objects.toString(form.code(), "any").split("[^A-Za-z0-9]+"))
            .map(StringUtils::capitalize)
            .collect(joining("", prefix, ""));
    for (int number = 1; ; number++) {
      String name = number == 1 ? base : base + number;
      Schema<?> taken = components.getSchemas() != null ? components.getSchemas().get(name) : null;
      // One schema serves a code under all of its statuses, and shows the first.
      showStatus(schema, taken != null ? statusShownBy(taken) : status);
      if (taken == null || taken.equals(schema)) {
        components.addSchemas(name, schema);
        return new Schema<>().$ref(Components.COMPONENTS_SCHEMAS_REF + name);
      }
    }
  }

  private static @Nullable Integer statusShownBy(Schema<?> problem) {
    Schema<?> status =
        problem.getProperties() != null ? problem.getProperties().get("status") : null;
    return status != null && status.getExample() instanceof Number number
        ? number.intValue()
        : null;
  }

  private static void showStatus(Schema<?> problem, @Nullable Integer status) {
    if (problem.getProperties().containsKey("status")) {
      problem.addProperty(
          "title",
          status != null
              ? new StringSchema().example(StatusNames.phrase(status))
              : new StringSchema());
      problem.addProperty(
          "status", status != null ? new IntegerSchema().example(status) : new IntegerSchema());
    }
  }

  private Schema<?> problem(ProblemForm form) {
    Schema<?> schema =
        new ObjectSchema()
            .addProperty(
                "type",
                new StringSchema()
                    .format("uri-reference")
                    .example(
                        properties
                            .typeOf(Objects.toString(form.code(), ErrorCodes.UNNAMED))
                            .toString()))
            .addProperty("title", new StringSchema())
            .addProperty("status", new IntegerSchema())
            .addProperty("instance", new StringSchema().format("uri-reference"));
    if (properties.includeTraceId()) {
      schema.addProperty(TraceIds.MEMBER, new StringSchema());
    }
    if (form.code() != null) {
      Stream.of("type", "title", "status").forEach(schema::addRequiredItem);
    }
    withError(schema, form);
    if (form instanceof ProblemForm.Single single && single.pointer() != null) {
      schema.addProperty("errors", new ArraySchema().items(entry(form)));
    }
    return schema;
  }

  private Schema<?> entry(ProblemForm form) {
    Schema<?> entry = withError(new ObjectSchema(), form);
    if (form instanceof ProblemForm.Single single && single.pointer() != null) {
      entry.addProperty(
          "pointer", new StringSchema().description("Which field, as a JSON pointer"));
    }
    return entry;
  }

  /** Adds the members that a problem and an entry of {@code errors} have in common. */
  private Schema<?> withError(Schema<?> schema, ProblemForm form) {
    StringSchema code = new StringSchema();
    schema.addProperty("detail", new StringSchema()).addProperty("code", code);
    if (form.code() != null) {
      code.addEnumItem(form.code());
      code.example(form.code());
      schema.addRequiredItem("code");
    }
    if (form instanceof ProblemForm.Single single && single.data() != null) {
      schema.addProperty("data", new DataSchemas(components, openApi31).of(single.data()));
      if (ErrorMetadata.ofType(ResolvableType.forType(single.data()).toClass()).hasState()) {
        schema.addRequiredItem("data");
      }
    } else if (form instanceof ProblemForm.Multiple multiple) {
      Set<ProblemForm> entries = multiple.entries();
      // A discriminator can only point to a component.
      addErrors(
          schema,
          entries.size() == 1
              ? entry(entries.iterator().next())
              : choice(entries, one -> component("Error.", one, entry(one), null)));
    } else if (form instanceof ProblemForm.Invalid) {
      addErrors(
          schema,
          withError(new ObjectSchema(), ProblemForm.ANY)
              .addProperty(
                  "pointer", new StringSchema().description("Where in the body, as a JSON pointer"))
              .addProperty(
                  "parameter",
                  new StringSchema().description("Which parameter, header or form field"))
              .addRequiredItem("code"));
      addOwnViolations(schema);
    }
    if (form instanceof ProblemForm.Multiple
        || (form instanceof ProblemForm.Invalid && ownValidationFailed.isEmpty())) {
      schema.addRequiredItem("errors");
    }
    return schema;
  }

  private void addOwnViolations(Schema<?> problem) {
    List<Schema<?>> data =
        ownValidationFailed.stream()
            .map(ErrorCase::dataType)
            .filter(Objects::nonNull)
            .<Schema<?>>map(new DataSchemas(components, openApi31)::of)
            .distinct()
            .toList();
    if (!data.isEmpty()) {
      ComposedSchema any = new ComposedSchema();
      data.forEach(any::addAnyOfItem);
      problem.addProperty("data", data.size() == 1 ? data.get(0) : any);
    }
  }

  private static void addErrors(Schema<?> schema, Schema<?> entry) {
    schema
        .addProperty("errors", new ArraySchema().items(entry))
        .addProperty("omitted", new IntegerSchema());
  }
}
