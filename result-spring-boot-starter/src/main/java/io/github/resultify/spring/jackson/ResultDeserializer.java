package io.github.resultify.spring.jackson;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.json.ResultJson;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.jsontype.TypeDeserializer;

final class ResultDeserializer extends ValueDeserializer<Result<?, ?>> {

  private final JavaType type;
  private @Nullable ValueDeserializer<Object> values;
  private @Nullable ValueDeserializer<Object> errors;

  private ResultDeserializer(JavaType type) {
    this.type = type;
  }

  @Override
  public void resolve(DeserializationContext context) {
    values = context.findRootValueDeserializer(ResultModule.sideOf(type, 0));
    errors = context.findRootValueDeserializer(ResultModule.sideOf(type, 1));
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
    String key = token == JsonToken.PROPERTY_NAME ? json.currentName() : null;
    String fault = ResultJson.faultOfFirstKey(key, type.getRawClass());
    if (key == null || fault != null) {
      return context.reportInputMismatch(type, "%s", fault);
    }
    ValueDeserializer<Object> side = requireNonNull(key.equals(ResultJson.OK) ? values : errors);
    Object content =
        json.nextToken() == JsonToken.VALUE_NULL
            ? side.getNullValue(context)
            : side.deserialize(json, context);
    if (json.nextToken() != JsonToken.END_OBJECT) {
      return context.reportInputMismatch(
          type, "%s", ResultJson.faultOfSecondKey(key, json.currentName()));
    }
    return ResultJson.of(key, content);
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
