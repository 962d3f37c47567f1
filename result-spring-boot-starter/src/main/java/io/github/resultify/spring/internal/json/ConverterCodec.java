package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.ErrorTypes;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;

/** For Gson, JSON-B and the like, which offer no common way to hide parts of an object. */
final class ConverterCodec implements JsonCodec {

  private static final boolean GSON_PRESENT =
      ClassUtils.isPresent("com.google.gson.JsonParser", ConverterCodec.class.getClassLoader());

  private final HttpMessageConverter<?> converter;

  ConverterCodec(HttpMessageConverter<?> converter) {
    this.converter = converter;
  }

  @Override
  public byte[] write(Object value) {
    return BufferedMessage.write(converter, value, MediaType.APPLICATION_JSON);
  }

  @Override
  public @Nullable Object plain(Object value) {
    return read(write(value), Object.class);
  }

  @Override
  public @Nullable Object read(byte[] json, Type type) {
    return type == Object.class && GSON_PRESENT
        ? GsonTree.read(json)
        : BufferedMessage.read(converter, json, type);
  }

  @Override
  public boolean canWrite(Object error) {
    return !ErrorTypes.holdsSecret(error);
  }
}
