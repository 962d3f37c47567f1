package io.github.resultify.spring.jackson2;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.DefaultDeserializationContext;
import io.github.resultify.Result;

/**
 * Writes and reads a Result as {@code {"ok": value}} or {@code {"err": error}}, with Jackson 2. An
 * Err of a sealed type that Jackson could not read back also has its {@code "code"}. A Throwable
 * anywhere inside a Result is written without its stack trace and causes.
 *
 * <p>The starter adds the module to Spring Boot's mapper. Add it yourself to a mapper that you
 * create:
 *
 * <pre>{@code
 * ObjectMapper mapper = new ObjectMapper().registerModule(new ResultModule());
 * }</pre>
 */
public final class ResultModule extends com.fasterxml.jackson.databind.Module {

  /** Creates the module, for a mapper that Spring Boot does not configure. */
  public ResultModule() {}

  @Override
  public String getModuleName() {
    return ResultModule.class.getName();
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    ObjectMapper owner = context.getOwner();
    context.addSerializers(new ResultSerializer.Finder(type -> needsCode(type, owner)));
    context.addDeserializers(new ResultDeserializer.Finder());
    context.addBeanSerializerModifier(new DiagnosticProperty.Installer());
  }

  /** Only the reading side knows of an application's own deserializer for an error type. */
  private static boolean needsCode(JavaType type, ObjectMapper mapper) {
    try {
      return ResultDeserializer.needsCode(
          type,
          ((DefaultDeserializationContext) mapper.getDeserializationContext())
              .createDummyInstance(mapper.getDeserializationConfig())
              .findRootValueDeserializer(type));
    } catch (JsonMappingException unreadable) {
      return true;
    }
  }

  /** Returns T for index 0 and E for index 1. */
  static JavaType sideOf(JavaType result, int index) {
    return result.findSuperType(Result.class).containedTypeOrUnknown(index);
  }
}
