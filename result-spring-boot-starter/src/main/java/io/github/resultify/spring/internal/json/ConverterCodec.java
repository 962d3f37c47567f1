package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.ErrorTypes;
import java.lang.reflect.Type;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** For Gson, JSON-B and the like, which offer no common way to hide parts of an object. */
record ConverterCodec(
    Function<Object, byte[]> writer, BiFunction<byte[], Type, @Nullable Object> reader)
    implements JsonCodec {

  private static final boolean GSON_PRESENT =
      ClassUtils.isPresent("com.google.gson.JsonParser", ConverterCodec.class.getClassLoader());

  @Override
  public byte[] write(Object value) {
    return writer.apply(value);
  }

  @Override
  public @Nullable Object read(byte[] json, Type type) {
    return type == Object.class && GSON_PRESENT ? GsonTree.read(json) : reader.apply(json, type);
  }

  @Override
  public boolean canWrite(Object error) {
    return !ErrorTypes.holdsSecret(error);
  }
}
