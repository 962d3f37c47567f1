package io.github.resultify.spring.internal.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.github.resultify.spring.internal.error.ErrorTypes;
import io.github.resultify.spring.internal.error.ThrowableMembers;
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
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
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

  private final ObjectWriter writer;

  private final JsonViewCodecs views = new JsonViewCodecs();
  private final Map<Class<?>, List<BeanPropertyDefinition>> properties = new ConcurrentHashMap<>();

  private Jackson3Codec(ObjectMapper mapper, ObjectWriter writer) {
    this.mapper = mapper;
    this.writer = writer;
  }

  static JsonCodec of(ObjectMapper applicationMapper) {
    ObjectMapper mapper =
        applicationMapper
            .rebuild()
            .addModule(
                new SimpleModule(RedactingModifier.class.getName())
                    .addSerializer(JsonObject.class, new Members())
                    .setSerializerModifier(new RedactingModifier()))
            .disable(DeserializationFeature.UNWRAP_ROOT_VALUE)
            .disable(SerializationFeature.WRAP_ROOT_VALUE, SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(MapperFeature.DEFAULT_VIEW_INCLUSION)
            .deactivateDefaultTyping()
            .build();
    return new Jackson3Codec(mapper, mapper.writer());
  }

  static JsonCodec of(HttpMessageConverter<?> converter) {
    return of(((AbstractJacksonHttpMessageConverter<?>) converter).getMapper());
  }

  static JsonCodec ofEncoder(Object encoder) {
    return of(((org.springframework.http.codec.JacksonCodecSupport<?>) encoder).getMapper());
  }

  static @Nullable JsonCodec ofMapperIn(BeanFactory beans) {
    JsonMapper mapper = beans.getBeanProvider(JsonMapper.class).getIfUnique();
    return mapper != null ? of(mapper) : null;
  }

  @Override
  public byte[] write(Object value) {
    return writer.writeValueAsBytes(value);
  }

  @Override
  public @Nullable Object read(byte[] json, Type type) {
    return type == Object.class
        ? PLAIN.readValue(json)
        : mapper.readValue(json, mapper.constructType(type));
  }

  @Override
  public @Nullable Object bind(Object plain, Type type) {
    return read(JsonMapper.shared().writeValueAsBytes(plain), type);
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
    ClassIntrospector introspector =
        mapper
            .deserializationConfig()
            .classIntrospectorInstance()
            .forOperation(mapper.deserializationConfig());
    JavaType type = mapper.constructType(owner);
    return introspector
        .introspectForDeserialization(type, introspector.introspectClassAnnotations(type))
        .findProperties();
  }

  @Override
  public List<Member> writtenMembersOf(Class<?> type) {
    try {
      return Jackson3Members.writtenBy(mapper, type);
    } catch (JacksonException cannotBeWritten) {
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
        .of(returnType, view -> new Jackson3Codec(mapper, writer.withView(view)))
        .orElse(this);
  }

  @Override
  public @Nullable JsonMismatch mismatchOf(Throwable failure) {
    // A number that is out of range is reported by the parser.
    return failure instanceof JacksonException mismatch
            && (failure instanceof MismatchedInputException
                || failure instanceof InputCoercionException)
            && !(failure instanceof PropertyBindingException)
        ? JsonMismatch.of(
            mismatch.getPath().stream()
                .map(
                    step ->
                        Objects.toString(step.getPropertyName(), String.valueOf(step.getIndex())))
                .toList(),
            mismatch.getOriginalMessage())
        : null;
  }

  private static final class Members extends ValueSerializer<JsonObject> {

    @Override
    public void serialize(JsonObject members, JsonGenerator json, SerializationContext context) {
      json.writeStartObject(members);
      members.forEach((name, value) -> context.defaultSerializeProperty(name, value, json));
      json.writeEndObject();
    }
  }

  private static final class RedactingModifier extends ValueSerializerModifier {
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
      return ThrowableMembers.isInternal(bean.getBeanClass())
              || ErrorTypes.knowsRejectedValue(bean.getBeanClass())
          ? new RedactingSerializer()
          : serializer;
    }
  }

  private static final class RedactingSerializer extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator json, SerializationContext context) {
      new Members()
          .serialize(
              value instanceof Throwable ? new JsonObject() : ValidationErrorJson.membersOf(value),
              json,
              context);
    }

    @Override
    public void serializeWithType(
        Object value, JsonGenerator json, SerializationContext context, TypeSerializer types) {
      serialize(value, json, context);
    }
  }
}
