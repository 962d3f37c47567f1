package io.github.resultify.spring.internal.json;

import io.github.resultify.spring.internal.error.TypeHierarchy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Decoder;
import org.springframework.core.codec.Encoder;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;

/** Finds the JSON library among reactive writers and readers. */
public final class ReactiveCodecs {

  private ReactiveCodecs() {}

  public static JsonCodec of(
      List<HttpMessageWriter<?>> writers, List<HttpMessageReader<?>> readers) {
    Encoder<?> encoder = encoderFor(ProblemDetail.class, MediaType.APPLICATION_JSON, writers);
    if (encoder == null) {
      return JsonCodec.of(null);
    }
    // By name: loading either codec needs its Jackson line.
    if (TypeHierarchy.includes(
        encoder.getClass(), Set.of("org.springframework.http.codec.JacksonCodecSupport"))) {
      return Jackson3Codec.ofEncoder(encoder);
    }
    if (TypeHierarchy.includes(
        encoder.getClass(), Set.of("org.springframework.http.codec.json.Jackson2CodecSupport"))) {
      return Jackson2Codec.ofEncoder(encoder);
    }
    return new ConverterCodec(
        value -> write(encoder, value, MediaType.APPLICATION_JSON),
        (json, type) -> read(readers, json, ResolvableType.forType(type)));
  }

  public static @Nullable Encoder<?> encoderFor(
      Class<?> body, MediaType type, List<HttpMessageWriter<?>> writers) {
    for (HttpMessageWriter<?> writer : writers) {
      if (writer instanceof EncoderHttpMessageWriter<?> encoding
          && writer.canWrite(ResolvableType.forClass(body), type)) {
        return encoding.getEncoder();
      }
    }
    return null;
  }

  /** Uses buffers that need no release. */
  @SuppressWarnings("unchecked") // Only encoders of the value's type get here.
  public static byte[] write(Encoder<?> encoder, Object value, MediaType type) {
    DataBuffer buffer =
        ((Encoder<Object>) encoder)
            .encodeValue(
                value,
                DefaultDataBufferFactory.sharedInstance,
                ResolvableType.forInstance(value),
                type,
                Map.of());
    byte[] bytes = new byte[buffer.readableByteCount()];
    buffer.read(bytes);
    return bytes;
  }

  private static @Nullable Object read(
      List<HttpMessageReader<?>> readers, byte[] json, ResolvableType type) {
    for (HttpMessageReader<?> reader : readers) {
      if (reader instanceof DecoderHttpMessageReader<?> decoding
          && reader.canRead(type, MediaType.APPLICATION_JSON)) {
        Decoder<?> decoder = decoding.getDecoder();
        return decoder.decode(
            DefaultDataBufferFactory.sharedInstance.wrap(json),
            type,
            MediaType.APPLICATION_JSON,
            Map.of());
      }
    }
    throw new IllegalStateException("No decoder reads " + type + " from JSON");
  }
}
