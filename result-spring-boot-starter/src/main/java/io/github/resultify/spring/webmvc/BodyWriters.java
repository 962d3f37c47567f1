package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.ErrorResponse;
import org.springframework.web.accept.ContentNegotiationManager;
import org.springframework.web.method.ControllerAdviceBean;

/**
 * The parts with which Spring MVC writes a body. Its own path would apply the handler's {@code
 * produces}, can fail halfway, and costs more than the rest of the request.
 */
record BodyWriters(
    List<HttpMessageConverter<?>> converters,
    @Nullable HttpMessageConverter<?> jsonConverter,
    @Nullable HttpMessageConverter<?> xmlConverter,
    JsonCodec json,
    List<ErrorResponse.Interceptor> interceptors,
    BodyAdviceChain advice,
    ContentNegotiationManager negotiation) {

  static BodyWriters of(
      List<HttpMessageConverter<?>> converters,
      List<ErrorResponse.Interceptor> interceptors,
      List<ControllerAdviceBean> advice,
      ContentNegotiationManager negotiation) {
    HttpMessageConverter<?> json = converterFor(MediaType.APPLICATION_JSON, converters);
    return new BodyWriters(
        converters,
        json,
        converterFor(MediaType.APPLICATION_PROBLEM_XML, converters),
        JsonCodec.of(json),
        interceptors,
        new BodyAdviceChain(advice),
        negotiation);
  }

  static @Nullable HttpMessageConverter<?> converterFor(
      MediaType type, List<HttpMessageConverter<?>> converters) {
    return converters.stream()
        .filter(converter -> converter.canWrite(ProblemDetail.class, type))
        .findFirst()
        .orElse(null);
  }

  @Nullable HttpMessageConverter<?> converterFor(Object body, MediaType type) {
    if (body instanceof ProblemDetail) {
      return type.equals(MediaType.APPLICATION_PROBLEM_XML) ? xmlConverter : jsonConverter;
    }
    return converters.stream()
        .filter(converter -> converter.canWrite(body.getClass(), type))
        .findFirst()
        .orElse(null);
  }
}
