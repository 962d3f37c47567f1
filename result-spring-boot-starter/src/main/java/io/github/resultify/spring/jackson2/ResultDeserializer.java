package io.github.resultify.spring.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.ResolvableDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.json.ResultJson;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

final class ResultDeserializer extends JsonDeserializer<Result<?, ?>>
    implements ResolvableDeserializer {

  private final JavaType type;
  private @Nullable JsonDeserializer<Object> values;
  private @Nullable JsonDeserializer<Object> errors;

  private ResultDeserializer(JavaType type) {
    this.type = type;
  }

  @Override
  public void resolve(DeserializationContext context) throws JsonMappingException {
    values = context.findRootValueDeserializer(ResultModule.sideOf(type, 0));
    errors = context.findRootValueDeserializer(ResultModule.sideOf(type, 1));
  }

  @Override
  public boolean isCachable() {
    return true;
  }

  @Override
  public Result<?, ?> deserialize(JsonParser json, DeserializationContext context)
      throws IOException {
    // After a type id, the parser is already inside the object.
    JsonToken token = json.isExpectedStartObjectToken() ? json.nextToken() : json.currentToken();
    if (token != JsonToken.FIELD_NAME && token != JsonToken.END_OBJECT) {
      return context.reportInputMismatch(type, "%s", ResultJson.notAnObject(token));
    }
    String key = token == JsonToken.FIELD_NAME ? json.currentName() : null;
    String fault = ResultJson.faultOfFirstKey(key, type.getRawClass());
    if (key == null || fault != null) {
      return context.reportInputMismatch(type, "%s", fault);
    }
    JsonDeserializer<Object> side = requireNonNull(key.equals(ResultJson.OK) ? values : errors);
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
      JsonParser json, DeserializationContext context, TypeDeserializer typing) throws IOException {
    return typing.deserializeTypedFromObject(json, context);
  }

  static final class Finder extends Deserializers.Base {
    @Override
    public @Nullable JsonDeserializer<?> findBeanDeserializer(
        JavaType type, DeserializationConfig config, BeanDescription bean) {
      return type.isTypeOrSubTypeOf(Result.class) ? new ResultDeserializer(type) : null;
    }

    @Override
    public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
      return Result.class.isAssignableFrom(type);
    }
  }
}
