package io.github.resultify.spring.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageConverter;

final class Jackson2Codec implements JsonCodec {

  private static final ObjectReader PLAIN =
      new ObjectMapper()
          .readerFor(Object.class)
          .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final ObjectMapper mapper;

  private Jackson2Codec(ObjectMapper applicationMapper) {
    this.mapper =
        new Copy(applicationMapper)
            .registerModule(
                new SimpleModule(Discretion.class.getName())
                    .setSerializerModifier(new Discretion()))
            .disable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .deactivateDefaultTyping();
  }

  @SuppressWarnings("removal") // The converter of Boot 3.5.
  static JsonCodec of(HttpMessageConverter<?> converter) {
    return new Jackson2Codec(
        ((org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter) converter)
            .getObjectMapper());
  }

  @Override
  public byte[] write(Object value) {
    try {
      return mapper.writeValueAsBytes(value);
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }

  @Override
  public @Nullable Object plain(Object value) {
    try {
      return PLAIN.readValue(write(value));
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }

  /** {@code ObjectMapper.copy()} refuses an application's subclass. */
  private static final class Copy extends ObjectMapper {
    Copy(ObjectMapper source) {
      super(source);
    }
  }

  private static final class Discretion extends BeanSerializerModifier {
    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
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
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
      return ThrowableMembers.isInternal(bean.getBeanClass()) ? new Blank() : serializer;
    }
  }

  private static final class Blank extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeStartObject();
      json.writeEndObject();
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator json, SerializerProvider provider, TypeSerializer types)
        throws IOException {
      serialize(value, json, provider);
    }
  }
}
