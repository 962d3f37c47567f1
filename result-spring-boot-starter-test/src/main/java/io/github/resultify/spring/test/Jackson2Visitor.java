package io.github.resultify.spring.test;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonAnyFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonArrayFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatTypes;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitable;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonMapFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the serializers of Jackson 2 what they write. */
final class Jackson2Visitor extends JsonFormatVisitorWrapper.Base {

  private final JsonMembers place;

  private Jackson2Visitor(@Nullable SerializerProvider context, JsonMembers place) {
    super(context);
    this.place = place;
  }

  static void visit(Object objectWriter, Type data, JsonMembers root) {
    ObjectWriter writer = (ObjectWriter) objectWriter;
    JavaType type = writer.getTypeFactory().constructType(data);
    try {
      writer.acceptJsonFormatVisitor(
          type, new Jackson2Visitor(null, requireNonNull(root.enter(type, type.getRawClass()))));
    } catch (JsonMappingException failure) {
      throw new IllegalStateException("Jackson cannot write " + data, failure);
    }
  }

  private void visit(JsonFormatVisitable serializer, JavaType type, JsonMembers at)
      throws JsonMappingException {
    JavaType content = type.getReferencedType();
    if (content != null && !JsonMembers.casesOf(content.getRawClass()).isEmpty()) {
      // The serializer of an Optional would not show the cases of its content.
      visit(getProvider().findValueSerializer(content), content, at);
      return;
    }
    JsonMembers inside = at.enter(type, type.getRawClass());
    if (inside == null) {
      return;
    }
    TypeSerializer typeId = getProvider().findTypeSerializer(type);
    if (typeId != null && typeId.getTypeInclusion() == JsonTypeInfo.As.PROPERTY) {
      inside.member(typeId.getPropertyName()).is("string");
    }
    List<Class<?>> cases = JsonMembers.casesOf(type.getRawClass());
    for (Class<?> one : cases) {
      JavaType subtype = getProvider().constructSpecializedType(type, one);
      visit(getProvider().findValueSerializer(subtype), subtype, inside);
    }
    if (cases.isEmpty() || type.isConcrete()) {
      serializer.acceptJsonFormatVisitor(new Jackson2Visitor(getProvider(), inside), type);
    }
  }

  @Override
  public JsonObjectFormatVisitor expectObjectFormat(JavaType type) {
    place.is("object");
    return new JsonObjectFormatVisitor.Base(getProvider()) {
      @Override
      public void property(BeanProperty property) throws JsonMappingException {
        optionalProperty(property);
      }

      @Override
      public void optionalProperty(BeanProperty property) throws JsonMappingException {
        JsonFormatVisitable own =
            property instanceof BeanPropertyWriter writer ? writer.getSerializer() : null;
        visit(
            own != null
                ? own
                : getProvider().findPrimaryPropertySerializer(property.getType(), property),
            property.getType(),
            place.member(property.getName()));
      }
    };
  }

  @Override
  public JsonArrayFormatVisitor expectArrayFormat(JavaType type) {
    place.is("array");
    return new JsonArrayFormatVisitor.Base(getProvider()) {
      @Override
      public void itemsFormat(JsonFormatVisitable serializer, JavaType element)
          throws JsonMappingException {
        visit(serializer, element, place.element());
      }

      @Override
      public void itemsFormat(JsonFormatTypes format) {
        place.element().is(format.value());
      }
    };
  }

  @Override
  public JsonMapFormatVisitor expectMapFormat(JavaType type) {
    place.is("object");
    return new JsonMapFormatVisitor.Base(getProvider()) {
      @Override
      public void valueFormat(JsonFormatVisitable serializer, JavaType value)
          throws JsonMappingException {
        visit(serializer, value, place.mapValue());
      }
    };
  }

  @Override
  public @Nullable JsonStringFormatVisitor expectStringFormat(JavaType type) {
    place.isStringOrEnum(type.getRawClass());
    return null;
  }

  @Override
  public @Nullable JsonIntegerFormatVisitor expectIntegerFormat(JavaType type) {
    place.is("integer");
    return null;
  }

  @Override
  public @Nullable JsonNumberFormatVisitor expectNumberFormat(JavaType type) {
    place.is("number");
    return null;
  }

  @Override
  public @Nullable JsonBooleanFormatVisitor expectBooleanFormat(JavaType type) {
    place.is("boolean");
    return null;
  }

  @Override
  public @Nullable JsonAnyFormatVisitor expectAnyFormat(JavaType type) {
    place.is("any");
    return null;
  }
}
