package io.github.resultify.spring.internal.json;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.GenericHttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.SmartHttpMessageConverter;

/** Runs a message converter on bytes in memory, so that a failure leaves no half body. */
public final class BufferedMessage {

  private BufferedMessage() {}

  @SuppressWarnings("unchecked") // Only converters of arbitrary objects get here.
  public static byte[] write(HttpMessageConverter<?> converter, Object value, MediaType type) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ((HttpMessageConverter<Object>) converter)
          .write(value, type, new Out(bytes, new HttpHeaders()));
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("unchecked")
  static Object read(HttpMessageConverter<?> converter, byte[] json, Type type) {
    In message = new In(new ByteArrayInputStream(json), new HttpHeaders());
    try {
      if (converter instanceof SmartHttpMessageConverter<?> smart) {
        return smart.read(ResolvableType.forType(type), message, null);
      }
      return converter instanceof GenericHttpMessageConverter<?> generic
          ? generic.read(type, null, message)
          : ((HttpMessageConverter<Object>) converter)
              .read(ResolvableType.forType(type).toClass(), message);
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }

  private record Out(@Override OutputStream getBody, @Override HttpHeaders getHeaders)
      implements HttpOutputMessage {}

  private record In(@Override InputStream getBody, @Override HttpHeaders getHeaders)
      implements HttpInputMessage {}
}
