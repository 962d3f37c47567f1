package io.github.resultify.spring.jackson;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.json.ResultJson;
import io.github.resultify.spring.internal.json.SealedCases;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

final class ResultDeserializer extends ValueDeserializer<Result<?, ?>> {

  private final JavaType type;
  private @Nullable ValueDeserializer<Object> values;
  private @Nullable ValueDeserializer<Object> errors;

  private @Nullable SealedCases cases;

  private ResultDeserializer(JavaType type) {
    this.type = type;
  }

  @Override
  public void resolve(DeserializationContext context) {
    values = context.findRootValueDeserializer(ResultModule.sideOf(type, 0));
    JavaType errorType = ResultModule.sideOf(type, 1);
    errors = context.findRootValueDeserializer(errorType);
    cases = needsCode(errorType, errors) ? new SealedCases(errorType.getRawClass()) : null;
  }

  /** Returns whether nothing but a code can tell the cases of an error type apart. */
  static boolean needsCode(JavaType errorType, ValueDeserializer<?> errors) {
    return SealedCases.areOf(errorType.getRawClass())
        && (errorType.isAbstract()
            ? errors instanceof AbstractDeserializer
            : errors instanceof BeanDeserializer);
  }

  @Override
  public boolean isCachable() {
    return true;
  }

  @Override
  public Result<?, ?> deserialize(JsonParser json, DeserializationContext context) {
    // After a type id, the parser is already inside the object.
    JsonToken token = json.isExpectedStartObjectToken() ? json.nextToken() : json.currentToken();
    if (token != JsonToken.PROPERTY_NAME && token != JsonToken.END_OBJECT) {
      return context.reportInputMismatch(type, "%s", ResultJson.notAnObject(token));
    }
    String key = null;
    String code = null;
    Object content = null;
    TokenBuffer unread = null;
    // Stores such as PostgreSQL's jsonb reorder the members.
    for (; token == JsonToken.PROPERTY_NAME; token = json.nextToken()) {
      String name = json.currentName();
      if (json.nextToken() == JsonToken.VALUE_STRING
          && name.equals(ResultJson.CODE)
          && code == null) {
        code = json.getString();
        continue;
      }
      refuse(
          key == null
              ? ResultJson.faultOfFirstKey(name, type.getRawClass())
              : ResultJson.faultOfSecondKey(key, name),
          context);
      key = name;
      ValueDeserializer<Object> side = requireNonNull(key.equals(ResultJson.OK) ? values : errors);
      if (json.currentToken() == JsonToken.VALUE_NULL) {
        content = side.getNullValue(context);
      } else if (key.equals(ResultJson.ERR) && cases != null) {
        unread = context.bufferAsCopyOfValue(json);
      } else {
        content = side.deserialize(json, context);
      }
    }
    if (key == null) {
      return context.reportInputMismatch(
          type, "%s", ResultJson.faultOfFirstKey(null, type.getRawClass()));
    }
    if (unread != null) {
      return ResultJson.of(key, readCase(unread, code, context));
    }
    refuse(code != null ? ResultJson.faultOfCode(code, key, content) : null, context);
    return ResultJson.of(key, content);
  }

  private @Nullable Object readCase(
      TokenBuffer error, @Nullable String code, DeserializationContext context) {
    try (JsonParser json = error.asParserOnFirstToken(context)) {
      if (code == null) {
        return requireNonNull(errors).deserialize(json, context);
      }
      ErrorCase named = requireNonNull(cases).named(code);
      if (named == null) {
        return context.reportInputMismatch(type, "%s", cases.faultOf(code));
      }
      return named.onlyInstance() != null
          ? named.onlyInstance()
          : context.readValue(
              json,
              context.constructSpecializedType(ResultModule.sideOf(type, 1), named.errorClass()));
    }
  }

  private void refuse(@Nullable String fault, DeserializationContext context) {
    if (fault != null) {
      context.reportInputMismatch(type, "%s", fault);
    }
  }

  @Override
  public Object deserializeWithType(
      JsonParser json, DeserializationContext context, TypeDeserializer typing) {
    return typing.deserializeTypedFromObject(json, context);
  }

  static final class Finder extends Deserializers.Base {
    @Override
    public @Nullable ValueDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription.Supplier bean) {
      return type.isTypeOrSubTypeOf(Result.class) ? new ResultDeserializer(type) : null;
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
      return Result.class.isAssignableFrom(type);
    }
  }
}
