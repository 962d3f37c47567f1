package io.github.resultify.spring.webflux;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.json.ReactiveCodecs;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.web.Exchange;
import io.github.resultify.spring.internal.web.ProblemInterceptors;
import io.github.resultify.spring.internal.web.ThrownStatus;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.core.codec.Encoder;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ServerWebExchange;

/** A reactive request whose handler has given an Err. */
record ReactiveExchange(
    ServerWebExchange web,
    @Override URI instance,
    @Override MethodParameter returnType,
    BodyWriters writers,
    @Override JsonCodec json)
    implements Exchange {

  ReactiveExchange(ServerWebExchange web, MethodParameter returnType, BodyWriters writers) {
    this(
        web,
        ProblemBody.instanceOf(web.getRequest().getPath().value()),
        returnType,
        writers,
        writers.json().viewedBy(returnType));
  }

  static @Nullable HandlerMethod handlerOf(ServerWebExchange web) {
    return web.getAttributes().get(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
            instanceof HandlerMethod method
        ? method
        : null;
  }

  @Override
  public String method() {
    return web.getRequest().getMethod().name();
  }

  @Override
  public Map<String, Object> attributes() {
    return web.getAttributes();
  }

  @Override
  public Locale locale() {
    return LocaleContextHolder.getLocale(web.getLocaleContext());
  }

  @Override
  public @Nullable HandlerMethod handler() {
    return handlerOf(web);
  }

  @Override
  public @Nullable Throwable statusSourceOf(Throwable thrown) {
    return ThrownStatus.of(thrown) != null ? thrown : null;
  }

  @Override
  public List<MediaType> accepted() {
    try {
      return writers.negotiation().resolveMediaTypes(web);
    } catch (NotAcceptableStatusException malformed) {
      return List.of(MediaType.ALL);
    }
  }

  @Override
  public boolean canWriteXml() {
    return writers.canWriteXml();
  }

  @Override
  public @Nullable InvalidRequest invalidRequestBehind(Exception failure) {
    return ReactiveFailures.read(failure, new RequestFailures(handler(), json));
  }

  @Override
  public void intercept(Problem problem) {
    ProblemInterceptors.apply(writers.interceptors(), problem, web::getRequest);
  }

  /** WebFlux has no body advice. */
  @Override
  public Object advise(Object body, int status, MediaType type) {
    return body;
  }

  @Override
  public byte[] write(Object body, MediaType type) {
    Encoder<?> encoder = ReactiveCodecs.encoderFor(body.getClass(), type, writers.writers());
    return ReactiveCodecs.write(
        requireNonNull(
            encoder, () -> "No encoder writes " + body.getClass().getName() + " as " + type),
        body,
        type);
  }
}
