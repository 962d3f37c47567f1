package io.github.resultify.spring.openapi;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.json.ResultJson;
import io.github.resultify.spring.internal.json.SealedCases;
import io.github.resultify.spring.internal.shape.Shape;
import io.github.resultify.spring.internal.shape.Wrapper;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.oas.models.media.ComposedSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Describes a Result by its JSON form. Where that is a handler's own Result, {@link
 * ResultOperations} then replaces it.
 */
final class ResultSchemas implements ModelConverter {

  @Override
  public @Nullable Schema<?> resolve(
      AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
    JavaType declared =
        type.getType() != null ? TypeFactory.defaultInstance().constructType(type.getType()) : null;
    // The cases of a handler's error type must not take the names of the application's own schemas.
    boolean nested = type.isSchemaProperty() || type.isSkipSchemaName();
    JavaType content = declared == null || nested ? declared : withoutWrappers(declared);
    if (content == null || !content.isTypeOrSubTypeOf(Result.class)) {
      return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    }
    JavaType result = content.findSuperType(Result.class);
    return new ComposedSchema()
        .addOneOfItem(side(ResultJson.OK, result.containedTypeOrUnknown(0), type, context))
        .addOneOfItem(
            errSide(
                nested ? result.containedTypeOrUnknown(1) : TypeFactory.unknownType(),
                type,
                context));
  }

  /** A sealed type without type information is told by the code beside it. */
  private static Schema<?> errSide(
      JavaType error, AnnotatedType result, ModelConverterContext context) {
    Class<?> raw = error.getRawClass();
    if (!SealedCases.areOf(raw)
        || !error.isAbstract()
        || raw == Result.class
        || hasOwnReader(raw)) {
      return side(ResultJson.ERR, error, result, context);
    }
    ComposedSchema cases = new ComposedSchema();
    for (ErrorCase one : ErrorCases.asWritten(ResolvableType.forClass(raw)).cases()) {
      StringSchema code =
          one.hasFixedCode() ? new StringSchema().addEnumItem(one.code()) : new StringSchema();
      Schema<?> schema =
          side(
                  ResultJson.ERR,
                  TypeFactory.defaultInstance().constructType(one.errorClass()),
                  result,
                  context)
              .addProperty(ResultJson.CODE, code)
              .addRequiredItem(ResultJson.CODE);
      cases.addAnyOfItem(schema);
    }
    return cases.addRequiredItem(ResultJson.ERR);
  }

  private static boolean hasOwnReader(Class<?> type) {
    return MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
            .anyMatch(
                annotation ->
                    annotation.getType().getSimpleName().matches("JsonTypeInfo|JsonDeserialize"))
        || Stream.of(type.getDeclaredMethods())
            .anyMatch(method -> method.isAnnotationPresent(JsonCreator.class));
  }

  /** springdoc knows only some of the wrappers. */
  private static JavaType withoutWrappers(JavaType type) {
    JavaType content = type;
    for (int depth = 0; depth < Shape.MAX_LAYERS; depth++) {
      Wrapper wrapper = Wrapper.of(content.getRawClass());
      if (wrapper == null) {
        break;
      }
      content = content.findSuperType(wrapper.base()).containedTypeOrUnknown(0);
    }
    return content;
  }

  /** Returns whether a schema is one that this converter made. */
  static boolean isResult(@Nullable Schema<?> schema) {
    return schema != null
        && schema.getOneOf() != null
        && schema.getOneOf().size() == 2
        && List.of(ResultJson.OK).equals(schema.getOneOf().get(0).getRequired())
        && List.of(ResultJson.ERR).equals(schema.getOneOf().get(1).getRequired());
  }

  /** Returns the alternatives of a merged schema, or else the schema itself. */
  static List<Schema<?>> choicesOf(@Nullable Schema<?> schema) {
    List<Schema<?>> choices = new ArrayList<>();
    if (schema != null && schema.getOneOf() != null && !isResult(schema)) {
      schema.getOneOf().forEach(choices::add);
    } else if (schema != null) {
      choices.add(schema);
    }
    return choices;
  }

  static @Nullable Schema<?> oneOf(List<Schema<?>> choices) {
    if (choices.size() < 2) {
      return choices.isEmpty() ? null : choices.get(0);
    }
    ComposedSchema merged = new ComposedSchema();
    choices.forEach(merged::addOneOfItem);
    return merged;
  }

  private static Schema<?> side(
      String key, JavaType content, AnnotatedType result, ModelConverterContext context) {
    Schema<?> schema =
        content.hasRawClass(Void.class) || content.isJavaLangObject()
            ? null
            : context.resolve(
                new AnnotatedType(content)
                    .jsonViewAnnotation(result.getJsonViewAnnotation())
                    .schemaProperty(result.isSchemaProperty())
                    .resolveAsRef(true));
    if (schema != null
        && schema.getName() != null
        && context.getDefinedModels().containsKey(schema.getName())) {
      schema = new Schema<>().$ref(schema.getName());
    }
    return new ObjectSchema()
        .addProperty(key, schema != null ? schema : new Schema<>())
        .addRequiredItem(key);
  }
}
