package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.shape.TwinReturnType;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Shows a problem to the application's {@link ResponseBodyAdvice} beans, as Spring would. */
final class BodyAdviceChain {

  private final List<ControllerAdviceBean> beans;

  BodyAdviceChain(ApplicationContext context) {
    this.beans =
        ControllerAdviceBean.findAnnotatedBeans(context).stream()
            .filter(
                bean ->
                    bean.getBeanType() != null
                        && ResponseBodyAdvice.class.isAssignableFrom(bean.getBeanType()))
            .toList();
  }

  /** Returns what the advice makes of the problem: itself, any other body, or null for none. */
  @SuppressWarnings("unchecked") // Spring makes the same casts.
  @Nullable Object apply(
      ProblemDetail problem,
      MethodParameter declared,
      MediaType type,
      HttpMessageConverter<?> converter,
      ErrResponse response,
      JsonCodec json) {
    if (beans.isEmpty()) {
      return problem;
    }
    // Advice may move the members into a body of its own, which the unguarded mapper then writes.
    if (problem.getProperties() != null) {
      problem
          .getProperties()
          .replaceAll(
              (name, value) ->
                  value == null || BeanUtils.isSimpleValueType(value.getClass())
                      ? value
                      : json.plain(value));
    }
    MethodParameter returnType =
        TwinReturnType.ofError(declared, ProblemDetail.class, ProblemDetail.class);
    var converterType = (Class<? extends HttpMessageConverter<?>>) converter.getClass();
    ServletServerHttpRequest request = new ServletServerHttpRequest(response.request());
    Object body = problem;
    // Closing hands the advice's headers to the servlet response.
    try (ServletServerHttpResponse output = new ServletServerHttpResponse(response.servlet())) {
      for (ControllerAdviceBean bean : beans) {
        if (bean.isApplicableToBeanType(declared.getContainingClass())) {
          ResponseBodyAdvice<Object> advice = (ResponseBodyAdvice<Object>) bean.resolveBean();
          if (advice.supports(returnType, converterType)) {
            body = advice.beforeBodyWrite(body, returnType, type, converterType, request, output);
          }
        }
      }
    }
    return body;
  }
}
