package io.github.resultify.spring.jackson;

import io.github.resultify.spring.internal.error.ThrowableMembers;
import io.github.resultify.spring.internal.json.ResultJson;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** A Throwable's stack trace or cause: left out inside a Result, and as before anywhere else. */
final class DiagnosticProperty extends BeanPropertyWriter {

  private DiagnosticProperty(BeanPropertyWriter original, PropertyName name) {
    super(original, name);
  }

  @Override
  protected BeanPropertyWriter _new(PropertyName name) {
    return new DiagnosticProperty(this, name);
  }

  @Override
  public void serializeAsProperty(Object bean, JsonGenerator json, SerializationContext context)
      throws Exception {
    if (!Boolean.TRUE.equals(context.getAttribute(ResultJson.INSIDE))) {
      super.serializeAsProperty(bean, json, context);
    }
  }

  static final class Installer extends ValueSerializerModifier {
    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config,
        BeanDescription.Supplier bean,
        List<BeanPropertyWriter> properties) {
      if (Throwable.class.isAssignableFrom(bean.getBeanClass())) {
        properties.replaceAll(
            property ->
                property.getMember() != null
                        && ThrowableMembers.isDiagnostic(
                            property.getMember().getName(), property.getType().getRawClass())
                    ? new DiagnosticProperty(property, PropertyName.construct(property.getName()))
                    : property);
      }
      return properties;
    }
  }
}
