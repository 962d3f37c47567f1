package io.github.resultify.spring.jackson2;

import com.fasterxml.jackson.core.Version;
import com.fasterxml.jackson.databind.JavaType;
import io.github.resultify.Result;

/**
 * Writes and reads a Result as {@code {"ok": value}} or {@code {"err": error}}, with Jackson 2. A
 * Throwable anywhere inside a Result is written without its stack trace and causes.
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
    context.addSerializers(new ResultSerializer.Finder());
    context.addDeserializers(new ResultDeserializer.Finder());
    context.addBeanSerializerModifier(new DiagnosticProperty.Installer());
  }

  /** Returns T for index 0 and E for index 1. */
  static JavaType sideOf(JavaType result, int index) {
    return result.findSuperType(Result.class).containedTypeOrUnknown(index);
  }
}
