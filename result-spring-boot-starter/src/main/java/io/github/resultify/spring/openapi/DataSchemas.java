package io.github.resultify.spring.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.spring.internal.error.ThrowableMembers;
import io.github.resultify.spring.internal.status.ErrorTable;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Writes the schemas of the application's own types, into one document. */
record DataSchemas(Components components, boolean openApi31) {

  /**
   * Returns an inline schema. It bypasses springdoc's cache, whose keys are simple class names,
   * because many error types have a case such as {@code NotFound}.
   */
  Schema<?> of(Type type) {
    ResolvedSchema resolved =
        ModelConverters.getInstance(openApi31).resolveAsResolvedSchema(new AnnotatedType(type));
    if (resolved == null || resolved.schema == null) {
      return new Schema<>();
    }
    Schema<?> data = resolved.schema;
    if (data.getProperties() != null) {
      data.getProperties().keySet().removeAll(neverSent(ResolvableType.forType(type).toClass()));
      primitivesOf(ResolvableType.forType(type).toClass(), data).forEach(data::addRequiredItem);
    }
    addReferencedBy(data, resolved);
    return data;
  }

  /** A primitive is always sent, unless an annotation says when. */
  private static List<String> primitivesOf(Class<?> error, Schema<?> data) {
    List<String> names = new ArrayList<>();
    ReflectionUtils.doWithFields(
        error,
        field -> {
          JsonProperty renamed = field.getAnnotation(JsonProperty.class);
          String name =
              renamed != null && !renamed.value().isEmpty() ? renamed.value() : field.getName();
          data.getProperties().keySet().stream()
              .filter(property -> ErrorTable.normalize(property).equals(ErrorTable.normalize(name)))
              .filter(
                  property -> data.getRequired() == null || !data.getRequired().contains(property))
              .forEach(names::add);
        },
        field ->
            field.getType().isPrimitive()
                && !Modifier.isStatic(field.getModifiers())
                && Stream.of(field, error)
                    .noneMatch(
                        element ->
                            element.isAnnotationPresent(JsonView.class)
                                || omitsDefaults(element.getAnnotation(JsonInclude.class))));
    return names;
  }

  private static boolean omitsDefaults(@Nullable JsonInclude include) {
    return include != null
        && (include.value() == JsonInclude.Include.NON_DEFAULT
            || include.value() == JsonInclude.Include.CUSTOM);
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
