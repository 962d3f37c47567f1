package io.github.resultify.spring.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.json.ResultJson;
import io.github.resultify.spring.internal.json.SealedCases;
import io.github.resultify.spring.internal.json.StreamElements;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

final class ResultSerializer extends JsonSerializer<Result<?, ?>> implements ResolvableSerializer {

  private final JavaType valueType;
  private final JavaType errorType;
  private @Nullable TypeSerializer valueTyping;
  private @Nullable TypeSerializer errorTyping;

  private final Predicate<JavaType> needsCode;

  private boolean writesCode;

  private final Map<Class<?>, Boolean> codeByErrorClass = new ConcurrentHashMap<>();

  private ResultSerializer(JavaType type, Predicate<JavaType> needsCode) {
    this.needsCode = needsCode;
    this.valueType = ResultModule.sideOf(type, 0);
    this.errorType = ResultModule.sideOf(type, 1);
  }

  @Override
  public void resolve(SerializerProvider context) throws JsonMappingException {
    valueTyping = context.findTypeSerializer(valueType);
    errorTyping = context.findTypeSerializer(errorType);
    writesCode =
        errorTyping == null
            && SealedCases.areOf(errorType.getRawClass())
            && needsCode.test(errorType);
  }

  @Override
  public void serialize(Result<?, ?> result, JsonGenerator json, SerializerProvider context)
      throws IOException {
    json.writeStartObject(result);
    writeMember(result, json, context);
    json.writeEndObject();
  }

  @Override
  public void serializeWithType(
      Result<?, ?> result, JsonGenerator json, SerializerProvider context, TypeSerializer typing)
      throws IOException {
    WritableTypeId id = typing.writeTypePrefix(json, typing.typeId(result, JsonToken.START_OBJECT));
    writeMember(result, json, context);
    typing.writeTypeSuffix(json, id);
  }

  private void writeMember(Result<?, ?> result, JsonGenerator json, SerializerProvider context)
      throws IOException {
    json.writeFieldName(ResultJson.keyOf(result));
    Object enclosing = context.getAttribute(ResultJson.INSIDE);
    context.setAttribute(ResultJson.INSIDE, true);
    try {
      writeContent(
          ResultJson.contentOf(result),
          result.isOk() ? valueType : errorType,
          result.isOk() ? valueTyping : errorTyping,
          json,
          context);
    } finally {
      context.setAttribute(ResultJson.INSIDE, enclosing);
    }
    if (result instanceof Result.Err<?, ?> err
        && err.error() != null
        && hasCode(err.error().getClass(), json, context)) {
      json.writeStringField(ResultJson.CODE, ErrorCodes.of(err.error()));
    }
  }

  private boolean hasCode(Class<?> errorClass, JsonGenerator json, SerializerProvider context)
      throws JsonMappingException {
    if (!errorType.isJavaLangObject()) {
      return writesCode && errorClass != errorType.getRawClass();
    }
    return errorTyping == null
        && json.getOutputContext().getParent().inRoot()
        && isCaseWithoutTypeId(errorClass, context)
        && StreamElements.isWritingHttpBody();
  }

  private boolean isCaseWithoutTypeId(Class<?> errorClass, SerializerProvider context)
      throws JsonMappingException {
    Boolean known = codeByErrorClass.get(errorClass);
    if (known == null) {
      known =
          context.findTypeSerializer(context.constructType(errorClass)) == null
              && StreamElements.sealedTypesOf(errorClass).stream()
                  .map(context::constructType)
                  .anyMatch(needsCode);
      codeByErrorClass.put(errorClass, known);
    }
    return known;
  }

  private static void writeContent(
      @Nullable Object content,
      JavaType declared,
      @Nullable TypeSerializer typing,
      JsonGenerator json,
      SerializerProvider context)
      throws IOException {
    if (content == null || (typing == null && declared.isJavaLangObject())) {
      // With nothing declared, the content's own class decides on a type id.
      context.defaultSerializeValue(content, json);
      return;
    }
    JsonSerializer<Object> serializer =
        declared.hasGenericTypes()
            ? context.findContentValueSerializer(
                context.constructSpecializedType(declared, content.getClass()), null)
            : context.findContentValueSerializer(content.getClass(), null);
    if (typing == null) {
      serializer.serialize(content, json, context);
    } else {
      serializer.serializeWithType(content, json, context, typing);
    }
  }

  static final class Finder extends Serializers.Base {
    private final Predicate<JavaType> needsCode;

    Finder(Predicate<JavaType> needsCode) {
      this.needsCode = needsCode;
    }

    @Override
    public @Nullable JsonSerializer<?> findSerializer(
        SerializationConfig config, JavaType type, BeanDescription bean) {
      return type.isTypeOrSubTypeOf(Result.class) ? new ResultSerializer(type, needsCode) : null;
    }
  }
}
