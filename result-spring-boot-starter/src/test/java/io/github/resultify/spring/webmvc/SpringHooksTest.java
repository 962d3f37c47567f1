package io.github.resultify.spring.webmvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Echo;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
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
class SpringHooksTest {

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

  @AutoClose
  private static final TestApp APP =
      TestApp.start(Echo.class, ForDocs.class, JsonOnly.class, "result.web.statuses.gone=410");

  @Test
  void failingInterceptorKeepsWhatItHasAdded() {
    assertThat(Echo.fail(APP, "gone"))
        .returns(410, Reply::status)
        .returns("true", reply -> reply.at("/seen"));
  }

  @Test
  void adviceForAnotherBodyTypeIsSkipped() {
    assertThat(Echo.fail(APP, "gone").at("/code")).isEqualTo("gone");
  }

  @Test
  void contentNegotiationOfTheApplicationChoosesTheType() {
    assertThat(Echo.fail(APP, "gone", "Accept", "application/xml").header("Content-Type"))
        .isEqualTo("application/problem+json");
    assertThat(Echo.failAt(APP, "/fail?format=xml", "gone").header("Content-Type"))
        .isEqualTo("application/problem+xml");
  }
}
