package io.github.resultify.spring.internal.json;

import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;

/** For an application without a JSON library: it writes a problem, but no {@code data}. */
final class BasicCodec implements JsonCodec {

  @Override
  public byte[] write(Object value) {
    return JsonWriter.standard().writeToString(value).getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public Object plain(Object value) {
    return value;
  }

  @Override
  public @Nullable Object read(byte[] json, Type type) {
    throw new IllegalStateException("Reading a problem needs a JSON library");
  }

  @Override
  public boolean canWrite(Object error) {
    return false;
  }
}
