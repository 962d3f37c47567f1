package io.github.resultify.spring.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import io.github.resultify.spring.internal.error.ThrowableMembers;
import io.github.resultify.spring.internal.json.ResultJson;
import java.util.List;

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
  public void serializeAsField(Object bean, JsonGenerator json, SerializerProvider context)
      throws Exception {
    if (!Boolean.TRUE.equals(context.getAttribute(ResultJson.INSIDE))) {
      super.serializeAsField(bean, json, context);
    }
  }

  static final class Installer extends BeanSerializerModifier {
    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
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
