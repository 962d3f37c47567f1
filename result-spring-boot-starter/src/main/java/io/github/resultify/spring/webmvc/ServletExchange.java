package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.json.BufferedMessage;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.web.Exchange;
import io.github.resultify.spring.internal.web.ProblemInterceptors;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.ErrorResponse;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.support.RequestContextUtils;

/** A servlet request whose handler has given an Err. */
record ServletExchange(
    ErrResponse response,
    @Override URI instance,
    @Override MethodParameter returnType,
    BodyWriters writers,
    @Override JsonCodec json)
    implements Exchange {

  ServletExchange(ErrResponse response, MethodParameter returnType, BodyWriters writers) {
    this(response, response.instance(), returnType, writers, writers.json().viewedBy(returnType));
  }

  @Override
  public String method() {
    return response.method();
  }

  @Override
  public Map<String, Object> attributes() {
    return new ServletServerHttpRequest(response.request()).getAttributes();
  }

  @Override
  public Locale locale() {
    // A functional route's future completes on a thread that knows nothing of the request.
    return LocaleContextHolder.getLocaleContext() != null
        ? LocaleContextHolder.getLocale()
        : RequestContextUtils.getLocale(response.request());
  }

  @Override
  public @Nullable HandlerMethod handler() {
    return response.request().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
            instanceof HandlerMethod method
        ? method
        : null;
  }

  @Override
  public @Nullable Throwable statusSourceOf(Throwable thrown) {
    return statusSourceIn(thrown);
  }

  /**
   * Spring MVC looks among the causes too, but only for a ResponseStatusException or a
   * {@code @ResponseStatus}.
   */
  static @Nullable Throwable statusSourceIn(Throwable thrown) {
    return Throwables.chain(thrown)
        .filter(
            link ->
                link instanceof ResponseStatusException
                    || AnnotatedElementUtils.hasAnnotation(link.getClass(), ResponseStatus.class))
        .findFirst()
        .orElse(thrown instanceof ErrorResponse ? thrown : null);
  }

  @Override
  public List<MediaType> accepted() {
    try {
      return writers.negotiation().resolveMediaTypes(new ServletWebRequest(response.request()));
    } catch (HttpMediaTypeNotAcceptableException malformed) {
      return List.of(MediaType.ALL);
    }
  }

  @Override
  public boolean canWriteXml() {
    return writers.xmlConverter() != null;
  }

  @Override
  public @Nullable InvalidRequest invalidRequestBehind(Exception failure) {
    return ServletFailures.read(failure, response.request(), new RequestFailures(handler(), json));
  }

  @Override
  public void intercept(Problem problem) {
    ProblemInterceptors.apply(
        writers.interceptors(), problem, () -> new ServletServerHttpRequest(response.request()));
  }

  @Override
  public @Nullable Object advise(Object body, int status, MediaType type) {
    response.servlet().setStatus(status);
    HttpMessageConverter<?> converter =
        writers.advice().isEmpty() ? null : writers.converterFor(body, type);
    return converter == null ? body : writers.advice().apply(body, type, converter, this);
  }

  @Override
  public byte[] write(Object body, MediaType type) {
    return BufferedMessage.write(
        requireNonNull(
            writers.converterFor(body, type),
            () -> "No converter writes " + body.getClass().getName() + " as " + type),
        body,
        type);
  }
}
