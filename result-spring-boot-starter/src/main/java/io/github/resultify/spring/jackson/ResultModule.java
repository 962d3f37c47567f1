package io.github.resultify.spring.jackson;

import io.github.resultify.Result;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;

/**
 * Writes and reads a Result as {@code {"ok": value}} or {@code {"err": error}}, with Jackson 3. A
 * Throwable anywhere inside a Result is written without its stack trace and causes.
 */
public final class ResultModule extends JacksonModule {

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
    context.addSerializerModifier(new DiagnosticProperty.Installer());
  }

  /** Returns T for index 0 and E for index 1. */
  static JavaType sideOf(JavaType result, int index) {
    return result.findSuperType(Result.class).containedTypeOrUnknown(index);
  }
}
