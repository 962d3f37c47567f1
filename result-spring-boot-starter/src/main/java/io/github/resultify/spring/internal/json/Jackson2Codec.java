package io.github.resultify.spring.internal.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.PropertyBindingException;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import io.github.resultify.spring.internal.error.ErrorTypes;
import io.github.resultify.spring.internal.error.ThrowableMembers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Member;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.http.converter.HttpMessageConverter;

final class Jackson2Codec implements JsonCodec {

  private static final ObjectMapper UNCONFIGURED = new ObjectMapper();

  private static final ObjectReader PLAIN =
      UNCONFIGURED.readerFor(Object.class).with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private final ObjectMapper mapper;

  private final ObjectWriter writer;

  private final JsonViewCodecs views = new JsonViewCodecs();
  private final Map<Class<?>, List<BeanPropertyDefinition>> properties = new ConcurrentHashMap<>();

  private Jackson2Codec(ObjectMapper mapper, ObjectWriter writer) {
    this.mapper = mapper;
    this.writer = writer;
  }

  static JsonCodec of(ObjectMapper applicationMapper) {
    ObjectMapper mapper =
        new Copy(applicationMapper)
            .registerModule(
                new SimpleModule(RedactingModifier.class.getName())
                    .addSerializer(JsonObject.class, new Members())
                    .setSerializerModifier(new RedactingModifier()))
            .disable(DeserializationFeature.UNWRAP_ROOT_VALUE)
            .disable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .deactivateDefaultTyping();
    mapper.setConfig(mapper.getSerializationConfig().with(MapperFeature.DEFAULT_VIEW_INCLUSION));
    return new Jackson2Codec(mapper, mapper.writer());
  }

  @SuppressWarnings("removal") // The converter of Boot 3.5.
  static JsonCodec of(HttpMessageConverter<?> converter) {
    return of(
        ((org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter) converter)
            .getObjectMapper());
  }

  @SuppressWarnings("removal") // The encoder of Boot 3.5.
  static JsonCodec ofEncoder(Object encoder) {
    return of(
        ((org.springframework.http.codec.json.Jackson2CodecSupport) encoder).getObjectMapper());
  }

  static @Nullable JsonCodec ofMapperIn(BeanFactory beans) {
    ObjectMapper mapper = beans.getBeanProvider(ObjectMapper.class).getIfUnique();
    return mapper != null ? of(mapper) : null;
  }

  @Override
  public byte[] write(Object value) {
    try {
      return writer.writeValueAsBytes(value);
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }

  @Override
  public @Nullable Object read(byte[] json, Type type) {
    try {
      return type == Object.class
          ? PLAIN.readValue(json)
          : mapper.readValue(json, mapper.constructType(type));
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }

  @Override
  public @Nullable Object bind(Object plain, Type type) {
    try {
      return read(UNCONFIGURED.writeValueAsBytes(plain), type);
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }

  @Override
  public Optional<String> nameOf(Class<?> owner, String property) {
    for (BeanPropertyDefinition definition :
        properties.computeIfAbsent(owner, this::propertiesOf)) {
      if (definition.getInternalName().equals(property)) {
        AnnotatedMember member = definition.getPrimaryMember();
        return member != null && member.hasAnnotation(JsonUnwrapped.class)
            ? Optional.empty()
            : Optional.of(definition.getName());
      }
    }
    return Optional.of(property);
  }

  private List<BeanPropertyDefinition> propertiesOf(Class<?> owner) {
    return mapper
        .getDeserializationConfig()
        .introspect(mapper.constructType(owner))
        .findProperties();
  }

  @Override
  public List<Member> writtenMembersOf(Class<?> type) {
    try {
      return Jackson2Members.writtenBy(mapper, type);
    } catch (JsonMappingException cannotBeWritten) {
      return List.of();
    }
  }

  @Override
  public Object jacksonWriter() {
    return writer;
  }

  @Override
  public JsonCodec viewedBy(MethodParameter returnType) {
    return views
        .of(returnType, view -> new Jackson2Codec(mapper, writer.withView(view)))
        .orElse(this);
  }

  @Override
  public @Nullable JsonMismatch mismatchOf(Throwable failure) {
    // A number that is out of range is reported by the parser.
    return failure instanceof JsonMappingException mismatch
            && (failure instanceof MismatchedInputException
                || failure.getCause() instanceof InputCoercionException)
            && !(failure instanceof PropertyBindingException)
        ? JsonMismatch.of(
            mismatch.getPath().stream()
                .map(step -> Objects.toString(step.getFieldName(), String.valueOf(step.getIndex())))
                .toList(),
            mismatch.getOriginalMessage())
        : null;
  }

  private static final class Members extends JsonSerializer<JsonObject> {

    @Override
    public void serialize(JsonObject members, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeStartObject(members);
      for (Map.Entry<String, Object> member : members.entrySet()) {
        provider.defaultSerializeField(member.getKey(), member.getValue(), json);
      }
      json.writeEndObject();
    }
  }

  /** {@code ObjectMapper.copy()} refuses an application's subclass. */
  private static final class Copy extends ObjectMapper {
    Copy(ObjectMapper source) {
      super(source);
    }
  }

  private static final class RedactingModifier extends BeanSerializerModifier {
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
      return ThrowableMembers.isInternal(bean.getBeanClass())
              || ErrorTypes.knowsRejectedValue(bean.getBeanClass())
          ? new RedactingSerializer()
          : serializer;
    }
  }

  private static final class RedactingSerializer extends JsonSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      new Members()
          .serialize(
              value instanceof Throwable ? new JsonObject() : ValidationErrorJson.membersOf(value),
              json,
              provider);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator json, SerializerProvider provider, TypeSerializer types)
        throws IOException {
      serialize(value, json, provider);
    }
  }
}
