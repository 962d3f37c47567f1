package io.github.resultify.spring.jackson;

import io.github.resultify.Result;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;

/**
 * Writes and reads a Result as {@code {"ok": value}} or {@code {"err": error}}, with Jackson 3. An
 * Err of a sealed type that Jackson could not read back also has its {@code "code"}. A Throwable
 * anywhere inside a Result is written without its stack trace and causes.
 *
 * <p>The starter adds the module to Spring Boot's mapper. Add it yourself to a mapper that you
 * create:
 *
 * <pre>{@code
 * JsonMapper mapper = JsonMapper.builder().addModule(new ResultModule()).build();
 * }</pre>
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
    // Only the reading side knows of an application's own deserializer for an error type.
    MapperBuilder<?, ?> owner = (MapperBuilder<?, ?>) context.getOwner();
    Supplier<ObjectMapper> reader = SingletonSupplier.of(() -> owner.build());
    context.addSerializers(new ResultSerializer.Finder(type -> needsCode(type, reader.get())));
    context.addDeserializers(new ResultDeserializer.Finder());
    context.addSerializerModifier(new DiagnosticProperty.Installer());
  }

  private static boolean needsCode(JavaType type, ObjectMapper mapper) {
    try {
      return ResultDeserializer.needsCode(
          type, mapper._deserializationContext().findRootValueDeserializer(type));
    } catch (tools.jackson.databind.DatabindException unreadable) {
      return true;
    }
  }

  /** Returns T for index 0 and E for index 1. */
  static JavaType sideOf(JavaType result, int index) {
    return result.findSuperType(Result.class).containedTypeOrUnknown(index);
  }
}
