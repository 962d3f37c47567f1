package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.lang.reflect.Member;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ClassUtils;

/**
 * Reads and writes JSON as the application does, except that a Throwable never gives away more than
 * the own fields of a class with {@code @ErrorCode}, and a validator never the value that it
 * rejected.
 */
public interface JsonCodec {

  /** Returns the UTF-8 JSON of a value. */
  byte[] write(Object value);

  /** Returns the JSON of a value as maps, lists and scalars. */
  default @Nullable Object plain(Object value) {
    return read(write(value), Object.class);
  }

  /** Reads UTF-8 JSON; as an Object, it gives what {@link #plain} does. */
  @Nullable Object read(byte[] json, Type type);

  /** Reads what {@link #plain} gives as a type. Jackson's inclusion settings omit nothing here. */
  default @Nullable Object bind(Object plain, Type type) {
    return read(write(plain), type);
  }

  /** Returns the JSON name of a Java property, or nothing for one that is unwrapped. */
  default Optional<String> nameOf(Class<?> owner, String property) {
    return Optional.of(property);
  }

  /** Returns the value that did not fit its type, if that is why reading failed. */
  default @Nullable JsonMismatch mismatchOf(Throwable failure) {
    return null;
  }

  /**
   * Returns a codec that applies the handler's {@code @JsonView}. Members without a view are still
   * written.
   */
  default JsonCodec viewedBy(MethodParameter returnType) {
    return this;
  }

  /** Returns whether the fields of an error can be written without giving a secret away. */
  default boolean canWrite(Object error) {
    return true;
  }

  /** Returns the fields and getters that are written of a class, or null if that is not known. */
  default @Nullable List<Member> writtenMembersOf(Class<?> type) {
    return null;
  }

  /**
   * Returns the ObjectWriter of either Jackson line that writes values, or null for another
   * library.
   */
  default @Nullable Object jacksonWriter() {
    return null;
  }

  /** Returns the codec of the application's mapper bean; without one, a basic codec. */
  static JsonCodec ofMapperIn(BeanFactory beans) {
    ClassLoader loader = JsonCodec.class.getClassLoader();
    JsonCodec codec =
        ClassUtils.isPresent("tools.jackson.databind.ObjectMapper", loader)
            ? Jackson3Codec.ofMapperIn(beans)
            : null;
    if (codec == null
        && ClassUtils.isPresent("com.fasterxml.jackson.databind.ObjectMapper", loader)) {
      codec = Jackson2Codec.ofMapperIn(beans);
    }
    return codec != null ? codec : new BasicCodec();
  }

  /** Returns the codec that writes as the converter does; without one, a basic codec. */
  static JsonCodec of(@Nullable HttpMessageConverter<?> converter) {
    if (converter == null) {
      return new BasicCodec();
    }
    // By name: loading either codec needs its Jackson line.
    for (Class<?> type : TypeHierarchy.nearestFirst(converter.getClass())) {
      if (type.getName()
          .equals("org.springframework.http.converter.AbstractJacksonHttpMessageConverter")) {
        return Jackson3Codec.of(converter);
      }
      if (type.getName()
          .equals("org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter")) {
        return Jackson2Codec.of(converter);
      }
    }
    return new ConverterCodec(
        value -> BufferedMessage.write(converter, value, MediaType.APPLICATION_JSON),
        (json, type) -> BufferedMessage.read(converter, json, type));
  }
}
