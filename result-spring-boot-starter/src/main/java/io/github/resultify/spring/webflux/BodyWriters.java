package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.SortedBeans;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.json.ReactiveCodecs;
import java.util.List;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.ErrorResponse;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.reactive.accept.HeaderContentTypeResolver;
import org.springframework.web.reactive.accept.RequestedContentTypeResolver;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityResultHandler;

/** The parts with which WebFlux writes a body. */
record BodyWriters(
    HandlerResultHandler entities,
    List<HttpMessageWriter<?>> writers,
    JsonCodec json,
    boolean canWriteXml,
    List<ErrorResponse.Interceptor> interceptors,
    RequestedContentTypeResolver negotiation) {

  static BodyWriters in(ApplicationContext context) {
    ServerCodecConfigurer codecs =
        context.getBeanProvider(ServerCodecConfigurer.class).stream()
            .findFirst()
            .orElseGet(ServerCodecConfigurer::create);
    // An application with nothing but functional routes may have no result handlers.
    ResponseEntityResultHandler spring =
        SortedBeans.of(ResponseEntityResultHandler.class, context).stream()
            .findFirst()
            .orElseGet(
                () ->
                    new ResponseEntityResultHandler(
                        codecs.getWriters(), new HeaderContentTypeResolver()));
    List<HttpMessageWriter<?>> writers = spring.getMessageWriters();
    return new BodyWriters(
        spring,
        writers,
        ReactiveCodecs.of(writers, codecs.getReaders()),
        ReactiveCodecs.encoderFor(ProblemDetail.class, MediaType.APPLICATION_PROBLEM_XML, writers)
            != null,
        spring.getErrorResponseInterceptors(),
        spring.getContentTypeResolver());
  }
}
