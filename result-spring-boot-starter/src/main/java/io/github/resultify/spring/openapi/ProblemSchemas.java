package io.github.resultify.spring.openapi;

import static java.util.stream.Collectors.joining;

import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ThrowableMembers;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Writes the forms of problems as schemas, into one document. */
record ProblemSchemas(Components components, boolean openApi31, ResultWebProperties properties) {

  /** Returns the schema of a response that has one of the forms. */
  Schema<?> of(Set<ProblemForm> forms) {
    return choice(forms, this::component);
  }

  private static Schema<?> choice(
      Set<ProblemForm> forms, Function<ProblemForm, Schema<?>> toSchema) {
    if (forms.size() == 1) {
      return toSchema.apply(forms.iterator().next());
    }
    boolean distinct =
        forms.stream().map(ProblemForm::code).filter(Objects::nonNull).distinct().count()
            == forms.size();
    ComposedSchema choice = new ComposedSchema();
    forms.stream().map(toSchema).forEach(distinct ? choice::addOneOfItem : choice::addAnyOfItem);
    return choice;
  }

  /**
   * Names a schema after its code, with a number where another of that name differs. The dot keeps
   * it apart from the application's classes.
   */
  private Schema<?> component(ProblemForm form) {
    Schema<?> schema = problem(form);
    String base =
        Stream.of(Objects.toString(form.code(), "any").split("[^A-Za-z0-9]+"))
            .map(StringUtils::capitalize)
            .collect(joining("", "Problem.", ""));
    for (int number = 1; ; number++) {
      String name = number == 1 ? base : base + number;
      Schema<?> taken = components.getSchemas() != null ? components.getSchemas().get(name) : null;
      if (taken == null || taken.equals(schema)) {
        components.addSchemas(name, schema);
        return new Schema<>().$ref(Components.COMPONENTS_SCHEMAS_REF + name);
      }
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
    if (form.code() != null) {
      Stream.of("type", "title", "status").forEach(schema::addRequiredItem);
    }
    return withError(schema, form);
  }

  /** Adds the members that a problem and an entry of {@code errors} have in common. */
  private Schema<?> withError(Schema<?> schema, ProblemForm form) {
    StringSchema code = new StringSchema();
    schema.addProperty("detail", new StringSchema()).addProperty("code", code);
    if (form.code() != null) {
      code.addEnumItem(form.code());
      schema.addRequiredItem("code");
    }
    if (form instanceof ProblemForm.Single single && single.data() != null) {
      schema.addProperty("data", data(single.data()));
    } else if (form instanceof ProblemForm.Multiple multiple) {
      addErrors(schema, choice(multiple.entries(), entry -> withError(new ObjectSchema(), entry)));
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
    }
    return schema;
  }

  private static void addErrors(Schema<?> schema, Schema<?> entry) {
    schema
        .addProperty("errors", new ArraySchema().items(entry))
        .addProperty("omitted", new IntegerSchema());
  }

  /**
   * Inline, and apart from springdoc's cache: that goes by simple name, and many error types have a
   * {@code NotFound}.
   */
  private Schema<?> data(Type type) {
    ResolvedSchema resolved =
        ModelConverters.getInstance(openApi31).resolveAsResolvedSchema(new AnnotatedType(type));
    if (resolved == null || resolved.schema == null) {
      return new Schema<>();
    }
    Schema<?> data = resolved.schema;
    if (data.getProperties() != null) {
      data.getProperties().keySet().removeAll(neverSent(ResolvableType.forType(type).toClass()));
    }
    addReferencedBy(data, resolved);
    return data;
  }

  private static Set<String> neverSent(Class<?> error) {
    Set<String> names = new HashSet<>();
    if (Throwable.class.isAssignableFrom(error)) {
      names.addAll(List.of("message", "localizedMessage", "cause", "stackTrace", "suppressed"));
    }
    ReflectionUtils.doWithFields(
        error,
        field -> names.add(field.getName()),
        field -> ThrowableMembers.isInternal(field.getType()));
    return names;
  }

  private void addReferencedBy(Schema<?> user, ResolvedSchema resolved) {
    String text = Json.pretty(user);
    resolved.referencedSchemas.forEach(
        (name, schema) -> {
          if (text.contains(Components.COMPONENTS_SCHEMAS_REF + name + "\"")
              && (components.getSchemas() == null || !components.getSchemas().containsKey(name))) {
            components.addSchemas(name, schema);
            addReferencedBy(schema, resolved);
          }
        });
  }
}
