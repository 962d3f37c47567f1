package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.shape.ResultTypes;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;

/**
 * Takes the body of one functional response, if that may hold a Result, together with its declared
 * type.
 */
record ResultConverter(ResultTypes types, Writer writer)
    implements GenericHttpMessageConverter<Object> {

  interface Writer {
    void write(Object body, Type type) throws ServletException, IOException;
  }

  @Override
  public boolean canWrite(@Nullable Type declared, Class<?> type, @Nullable MediaType mediaType) {
    return canWrite(type, mediaType);
  }

  @Override
  public boolean canWrite(Class<?> type, @Nullable MediaType mediaType) {
    return types.mayBeIn(type);
  }

  @Override
  public List<MediaType> getSupportedMediaTypes() {
    return List.of();
  }

  @Override
  public void write(Object body, @Nullable MediaType mediaType, HttpOutputMessage output)
      throws IOException {
    write(body, null, mediaType, output);
  }

  @Override
  public void write(
      Object body, @Nullable Type declared, @Nullable MediaType mediaType, HttpOutputMessage output)
      throws IOException {
    try {
      writer.write(body, declared != null ? declared : body.getClass());
    } catch (ServletException | RuntimeException failure) {
      // After a future, Spring ends the request only for a checked exception.
      throw new IOException(failure);
    }
  }

  @Override
  public boolean canRead(
      Type type, @Nullable Class<?> contextClass, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
    return false;
  }

  @Override
  public Object read(Type type, @Nullable Class<?> contextClass, HttpInputMessage input) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Object read(Class<?> type, HttpInputMessage input) {
    throw new UnsupportedOperationException();
  }
}
