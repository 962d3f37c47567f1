package io.github.resultify.spring.internal.json;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

final class Jackson3Codec implements JsonCodec {

  private static final ObjectReader PLAIN =
      JsonMapper.shared()
          .readerFor(Object.class)
          .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final ObjectMapper mapper;

  private Jackson3Codec(ObjectMapper applicationMapper) {
    this.mapper =
        applicationMapper
            .rebuild()
            .addModule(
                new SimpleModule(Discretion.class.getName())
                    .setSerializerModifier(new Discretion()))
            .disable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .deactivateDefaultTyping()
            .build();
  }

  static JsonCodec of(HttpMessageConverter<?> converter) {
    return new Jackson3Codec(((AbstractJacksonHttpMessageConverter<?>) converter).getMapper());
  }

  @Override
  public byte[] write(Object value) {
    return mapper.writeValueAsBytes(value);
  }

  @Override
  public @Nullable Object plain(Object value) {
    return PLAIN.readValue(write(value));
  }

  private static final class Discretion extends ValueSerializerModifier {
    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config,
        BeanDescription.Supplier bean,
        List<BeanPropertyWriter> properties) {
      properties.removeIf(
          property ->
              property.getMember() != null
                  && ThrowableMembers.isHiddenInProblem(
                      bean.getBeanClass(),
                      property.getMember().getName(),
                      property.getType().getRawClass()));
      return properties;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
      return ThrowableMembers.isInternal(bean.getBeanClass()) ? new Blank() : serializer;
    }
  }

  private static final class Blank extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator json, SerializationContext context) {
      json.writeStartObject().writeEndObject();
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator json, SerializationContext context, TypeSerializer types) {
      serialize(value, json, context);
    }
  }
}
