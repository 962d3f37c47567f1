package io.github.resultify.spring.webmvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Echo;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Interceptors, body advice and content negotiation treat a problem as they do Spring's own. */
class SpringsHooksTest {

  record Doc(String text) {}

  @ControllerAdvice
  static class ForDocs implements ResponseBodyAdvice<Doc> {
    @Override
    public boolean supports(
        MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) {
      return type.hasMethodAnnotation(GetMapping.class);
    }

    @Override
    public Doc beforeBodyWrite(
        Doc body,
        MethodParameter type,
        MediaType media,
        Class<? extends HttpMessageConverter<?>> converter,
        ServerHttpRequest request,
        ServerHttpResponse response) {
      return new Doc(body.text());
    }
  }

  static class JsonOnly implements WebMvcConfigurer {
    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
      negotiation
          .ignoreAcceptHeader(true)
          .favorParameter(true)
          .defaultContentType(MediaType.APPLICATION_JSON);
    }

    @Override
    public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
      interceptors.add(
          (problem, response) -> {
            problem.setProperty("seen", true);
            throw new IllegalStateException();
          });
    }
  }

  @Test
  void failingInterceptorForeignAdviceAndIgnoredAcceptLeaveTheProblem() {
    try (TestApp app =
        TestApp.start(Echo.class, ForDocs.class, JsonOnly.class, "result.web.statuses.gone=410")) {
      Reply reply = Echo.fail(app, "gone", "Accept", "text/html,application/xml;q=0.9,*/*;q=0.8");

      assertThat(reply.status()).isEqualTo(410);
      assertThat(reply.at("/seen")).isEqualTo("true");
      assertThat(Echo.failAt(app, "/fail?format=xml", "gone").header("Content-Type"))
          .isEqualTo("application/problem+xml");
    }
  }
}
