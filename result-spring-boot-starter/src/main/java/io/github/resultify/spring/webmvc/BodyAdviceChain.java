package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Shows a problem to the application's {@link ResponseBodyAdvice} beans, as Spring would. Advice
 * for another type of body is skipped.
 */
final class BodyAdviceChain {

  /** An advice, and the type of the bodies that it can take. */
  private record Link(ControllerAdviceBean bean, Class<?> bodyType) {}

  private final List<Link> links = new ArrayList<>();

  BodyAdviceChain(List<ControllerAdviceBean> beans) {
    for (ControllerAdviceBean bean : beans) {
      Class<?> type = bean.getBeanType();
      if (type != null && ResponseBodyAdvice.class.isAssignableFrom(type)) {
        links.add(
            new Link(
                bean,
                ResolvableType.forClass(type)
                    .as(ResponseBodyAdvice.class)
                    .getGeneric(0)
                    .toClass()));
      }
    }
  }

  boolean isEmpty() {
    return links.isEmpty();
  }

  /** Returns what the advice makes of the body: itself, any other, or null for none. */
  @SuppressWarnings("unchecked") // Spring makes the same casts.
  @Nullable Object apply(
      Object original,
      MediaType type,
      HttpMessageConverter<?> converter,
      ServletExchange exchange) {

    // Advice may copy the members into its own body, which the application's mapper writes without
    // redaction. So convert them to redacted maps and lists first.
    if (original instanceof ProblemDetail problem && problem.getProperties() != null) {
      problem
          .getProperties()
          .replaceAll(
              (name, value) ->
                  value == null || BeanUtils.isSimpleValueType(value.getClass())
                      ? value
                      : exchange.json().plain(value));
    }
    MethodParameter returnType =
        SubstituteReturnType.ofError(
            exchange.returnType(), original.getClass(), original.getClass());
    var converterType = (Class<? extends HttpMessageConverter<?>>) converter.getClass();
    ServletServerHttpRequest request = new ServletServerHttpRequest(exchange.response().request());
    Object body = original;
    // Closing hands the advice's headers to the servlet response.
    try (ServletServerHttpResponse output =
        new ServletServerHttpResponse(exchange.response().servlet())) {
      for (Link link : links) {
        // Check the body's type too: an advice that selects methods by annotation may expect the
        // type of the Ok's value.
        if ((body == null || link.bodyType().isInstance(body))
            && link.bean().isApplicableToBeanType(returnType.getContainingClass())) {
          ResponseBodyAdvice<Object> advice =
              (ResponseBodyAdvice<Object>) link.bean().resolveBean();
          if (advice.supports(returnType, converterType)) {
            body = advice.beforeBodyWrite(body, returnType, type, converterType, request, output);
          }
        }
      }
    }
    return body;
  }
}
