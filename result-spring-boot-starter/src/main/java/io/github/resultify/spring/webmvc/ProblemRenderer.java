package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.json.BufferedMessage;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.problem.ProblemXml;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.ClassUtils;
import org.springframework.util.InvalidMimeTypeException;
import org.springframework.util.MimeTypeUtils;
import org.springframework.web.ErrorResponse;

/**
 * Turns a problem into bytes. Spring's general path would apply the handler's {@code produces} and
 * {@code @JsonView}, can fail halfway, and costs more than the rest of the request.
 */
final class ProblemRenderer {

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Content(String type, byte[] bytes) {}

  private static final boolean INTERCEPTORS_TAKE_REQUEST =
      ClassUtils.hasMethod(
          ErrorResponse.Interceptor.class,
          "handleError",
          ProblemDetail.class,
          ErrorResponse.class,
          HttpRequest.class);

  private final @Nullable HttpMessageConverter<?> jsonConverter;
  private final @Nullable HttpMessageConverter<?> xmlConverter;
  private final JsonCodec json;
  private final List<ErrorResponse.Interceptor> interceptors;
  private final BodyAdviceChain advice;

  ProblemRenderer(
      List<HttpMessageConverter<?>> converters,
      List<ErrorResponse.Interceptor> interceptors,
      ApplicationContext context) {
    this.jsonConverter = converterFor(MediaType.APPLICATION_JSON, converters);
    this.xmlConverter = converterFor(MediaType.APPLICATION_PROBLEM_XML, converters);
    this.json = JsonCodec.of(jsonConverter);
    this.interceptors = interceptors;
    this.advice = new BodyAdviceChain(context);
  }

  private static @Nullable HttpMessageConverter<?> converterFor(
      MediaType type, List<HttpMessageConverter<?>> converters) {
    return converters.stream()
        .filter(converter -> converter.canWrite(ProblemDetail.class, type))
        .findFirst()
        .orElse(null);
  }

  JsonCodec json() {
    return json;
  }

  Content render(Problem problem, MethodParameter returnType, ErrResponse response)
      throws IOException, XMLStreamException {
    intercept(problem, response);
    boolean xml =
        xmlConverter != null && prefersXml(response.request().getHeader(HttpHeaders.ACCEPT));
    HttpMessageConverter<?> converter = xml ? xmlConverter : jsonConverter;
    MediaType type = xml ? MediaType.APPLICATION_PROBLEM_XML : MediaType.APPLICATION_PROBLEM_JSON;
    Object body =
        converter == null
            ? problem.body()
            : advice.apply(problem.body(), returnType, type, converter, response, json);
    if (body instanceof ProblemDetail detail) {
      Map<String, Object> members = ProblemBody.membersOf(detail, json);
      return new Content(
          type.toString(), xml ? ProblemXml.write(json.plain(members)) : json.write(members));
    }
    return new Content(
        type.toString(),
        body == null ? new byte[0] : BufferedMessage.write(requireNonNull(converter), body, type));
  }

  /** Renders without any of the application's code, which has just failed. */
  Content renderBare(Problem problem) {
    JsonCodec basic = JsonCodec.of(null);
    return new Content(
        MediaType.APPLICATION_PROBLEM_JSON_VALUE,
        basic.write(ProblemBody.membersOf(problem.body(), basic)));
  }

  private void intercept(Problem problem, ErrResponse response) {
    for (ErrorResponse.Interceptor interceptor : interceptors) {
      ErrorResponse source = problem.error() instanceof ErrorResponse own ? own : null;
      if (INTERCEPTORS_TAKE_REQUEST) {
        interceptor.handleError(
            problem.body(), source, new ServletServerHttpRequest(response.request()));
      } else {
        interceptor.handleError(problem.body(), source);
      }
    }
  }

  private static boolean prefersXml(@Nullable String accept) {
    if (accept == null || !accept.toLowerCase(Locale.ROOT).contains("xml")) {
      return false;
    }
    try {
      List<MediaType> types = MediaType.parseMediaTypes(accept);
      MimeTypeUtils.sortBySpecificity(types);
      return types.stream()
          .filter(
              type ->
                  type.getQualityValue() > 0
                      && (isXml(type)
                          || type.includes(MediaType.APPLICATION_JSON)
                          || type.includes(MediaType.APPLICATION_PROBLEM_JSON)))
          .findFirst()
          .filter(ProblemRenderer::isXml)
          .isPresent();
    } catch (InvalidMediaTypeException | InvalidMimeTypeException malformed) {
      return false;
    }
  }

  private static boolean isXml(MediaType type) {
    return type.getSubtype().equals("xml") || type.getSubtype().equals("problem+xml");
  }
}
