package io.github.resultify.spring.test;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsonFormatVisitors.JsonAnyFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonArrayFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatTypes;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitable;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonMapFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Asks the serializers of Jackson 3 what they write. */
final class Jackson3Visitor extends JsonFormatVisitorWrapper.Base {

  private final JsonMembers place;

  private Jackson3Visitor(@Nullable SerializationContext context, JsonMembers place) {
    super(context);
    this.place = place;
  }

  static void visit(Object objectWriter, Type data, JsonMembers root) {
    ObjectWriter writer = (ObjectWriter) objectWriter;
    JavaType type = writer.typeFactory().constructType(data);
    writer.acceptJsonFormatVisitor(
        type, new Jackson3Visitor(null, requireNonNull(root.enter(type, type.getRawClass()))));
  }

  private void visit(JsonFormatVisitable serializer, JavaType type, JsonMembers at) {
    JavaType content = type.getReferencedType();
    if (content != null && !JsonMembers.casesOf(content.getRawClass()).isEmpty()) {
      // The serializer of an Optional would not show the cases of its content.
      visit(getContext().findValueSerializer(content), content, at);
      return;
    }
    JsonMembers inside = at.enter(type, type.getRawClass());
    if (inside == null) {
      return;
    }
    TypeSerializer typeId = getContext().findTypeSerializer(type);
    if (typeId != null && typeId.getTypeInclusion() == JsonTypeInfo.As.PROPERTY) {
      inside.member(typeId.getPropertyName()).is("string");
    }
    List<Class<?>> cases = JsonMembers.casesOf(type.getRawClass());
    for (Class<?> one : cases) {
      JavaType subtype = getContext().constructSpecializedType(type, one);
      visit(getContext().findValueSerializer(subtype), subtype, inside);
    }
    if (cases.isEmpty() || type.isConcrete()) {
      serializer.acceptJsonFormatVisitor(new Jackson3Visitor(getContext(), inside), type);
    }
  }

  @Override
  public JsonObjectFormatVisitor expectObjectFormat(JavaType type) {
    place.is("object");
    return new JsonObjectFormatVisitor.Base(getContext()) {
      @Override
      public void property(BeanProperty property) {
        optionalProperty(property);
      }

      @Override
      public void optionalProperty(BeanProperty property) {
        JsonFormatVisitable own =
            property instanceof BeanPropertyWriter writer ? writer.getSerializer() : null;
        visit(
            own != null
                ? own
                : getContext().findPrimaryPropertySerializer(property.getType(), property),
            property.getType(),
            place.member(property.getName()));
      }
    };
  }

  @Override
  public JsonArrayFormatVisitor expectArrayFormat(JavaType type) {
    place.is("array");
    return new JsonArrayFormatVisitor.Base(getContext()) {
      @Override
      public void itemsFormat(JsonFormatVisitable serializer, JavaType element) {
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
    return new JsonMapFormatVisitor.Base(getContext()) {
      @Override
      public void valueFormat(JsonFormatVisitable serializer, JavaType value) {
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
