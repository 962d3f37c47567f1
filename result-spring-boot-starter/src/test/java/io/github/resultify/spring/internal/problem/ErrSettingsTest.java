package io.github.resultify.spring.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Echo;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import java.io.IOException;
import java.text.MessageFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.AbstractMessageSource;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.http.converter.json.MappingJackson2HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The same problem under the settings and libraries that applications have. */
class ErrSettingsTest {

  record TooMany(int wanted, String item, Exception cause) {}

  record Closed(String message) {}

  record Down(String host) {}

  private static final String EXPECTED =
      "{'type':'about:blank','title':'Conflict','status':409,'detail':'Sunday','instance':'/fail','code':'closed'%s}";

  private static TestApp start(Object... parts) {
    return TestApp.start(
        Stream.concat(
                Stream.of(
                    Echo.class,
                    "result.web.statuses.closed=409",
                    "result.web.statuses.too_many=409",
                    "result.web.statuses.down=503"),
                Stream.of(parts))
            .toArray());
  }

  static Stream<Object> settings() {
    return Stream.of(
        OwnMapper.class,
        Jackson2.class,
        Gson.class,
        ManualMvc.class,
        "spring.main.lazy-initialization=true",
        "spring.mvc.problemdetails.enabled=true");
  }

  @ParameterizedTest
  @MethodSource("settings")
  void bodyIsTheSame(Object setting) {
    try (TestApp app = start(setting)) {
      assertThat(Echo.fail(app, new Closed("Sunday")).json())
          .isEqualTo(TestApp.json(EXPECTED.formatted(",'data':{'message':'Sunday'}")));
      Reply holder = Echo.fail(app, new TooMany(1, "tea", new IOException("secret")));
      assertThat(holder.status()).isEqualTo(409);
      assertThat(holder.body()).doesNotContain("secret", "stackTrace");
    }
  }

  @Test
  void withoutAJsonLibraryTheProblemHasNoData() {
    try (TestApp app = start(NoJson.class)) {
      assertThat(Echo.fail(app, new Closed("Sunday"), "Accept", "application/xml").json())
          .isEqualTo(TestApp.json(EXPECTED.formatted("")));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "https://acme.example/problems/, https://acme.example/problems/closed",
    "https://acme.example/problems, https://acme.example/problems/closed",
    "urn:acme:, urn:acme:closed"
  })
  void typeIsTheBasePlusTheCode(String base, String type) {
    try (TestApp app = start("result.web.problem-type-base=" + base)) {
      assertThat(Echo.fail(app, new Closed("")).at("/type")).isEqualTo(type);
    }
  }

  @Test
  void messagesFollowTheLocaleAndNeverTakeTheErrorAsAPattern() {
    try (TestApp app =
        start(
            "spring.messages.basename=problem-messages",
            "spring.messages.use-code-as-default-message=true",
            "spring.messages.fallback-to-system-locale=false")) {
      TooMany error = new TooMany(7, "it's {0}", null);
      assertThat(texts(Echo.fail(app, error)))
          .containsExactly("Too many", "You can't have 7 of it's {0}");
      assertThat(texts(Echo.fail(app, error, "Accept-Language", "de-CH")))
          .containsExactly("Zu viele", "7 von it's {0} gibt es nicht");
      assertThat(texts(Echo.fail(app, new Closed("it's {0")))).containsExactly("Closed", "it's {0");
      assertThat(texts(Echo.fail(app, new Down("secret")))).containsExactly("Try later", null);
    }
  }

  @Test
  void inventedLocalesReachTheMessageSourceInBoundedNumber() {
    try (TestApp app = start(RecordingMessages.class)) {
      for (int i = 0; i < 400; i++) {
        Echo.fail(app, "closed", "Accept-Language", "de-AT-" + (10_000 + i));
      }
      assertThat(app.bean(RecordingMessages.class).locales)
          .hasSize(257)
          .contains(Locale.forLanguageTag("de-AT"));
    }
  }

  private static List<String> texts(Reply reply) {
    return Arrays.asList(reply.at("/title"), reply.at("/detail"));
  }

  @Test
  void interceptorsAndAdviceSeeTheProblem() {
    try (TestApp app = start(Observers.class)) {
      Reply reply = Echo.failAt(app, "/view", new Closed("Sunday"));
      assertThat(reply.json())
          .isEqualTo(
              TestApp.json(
                  EXPECTED
                      .replace("/fail", "/view")
                      .formatted(
                          ",'data':{'message':'Sunday'},'intercepted':true,'advised':true")));
      assertThat(reply.header("X-Advised")).isEqualTo("ProblemDetail");

      Reply envelope =
          Echo.fail(app, new TooMany(1, "tea", new IOException("secret")), "X-Envelope", "yes");
      assertThat(envelope.status()).isEqualTo(409);
      assertThat(envelope.json()).isEqualTo(TestApp.json("{'failure':{'wanted':1,'item':'tea'}}"));
    }
  }

  @Test
  void switchedOffTheResultIsAnOrdinaryObject() {
    try (TestApp app = start("result.web.enabled=false")) {
      assertThat(Echo.fail(app, "closed").status()).isEqualTo(200);
    }
  }

  @EnableWebMvc
  static class ManualMvc {}

  static class OwnMapper {
    @Bean
    JsonMapper mapper() {
      return JsonMapper.builder().enable(SerializationFeature.WRAP_ROOT_VALUE).build();
    }
  }

  @SuppressWarnings("removal")
  abstract static class OnlyConverters implements WebMvcConfigurer {
    abstract List<HttpMessageConverter<?>> converters();

    @Override
    public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
      converters.clear();
      converters.addAll(converters());
    }
  }

  @SuppressWarnings("removal")
  static class Jackson2 extends OnlyConverters {
    @Override
    List<HttpMessageConverter<?>> converters() {
      return List.of(
          new MappingJackson2HttpMessageConverter(
              new com.fasterxml.jackson.databind.ObjectMapper() {}));
    }
  }

  static class Gson extends OnlyConverters {
    @Override
    List<HttpMessageConverter<?>> converters() {
      return List.of(new GsonHttpMessageConverter());
    }
  }

  static class NoJson extends OnlyConverters {
    @Override
    List<HttpMessageConverter<?>> converters() {
      return List.of(new StringHttpMessageConverter());
    }
  }

  @Component("messageSource")
  static class RecordingMessages extends AbstractMessageSource {
    final Set<Locale> locales = ConcurrentHashMap.newKeySet();

    @Override
    protected MessageFormat resolveCode(String code, Locale locale) {
      locales.add(locale);
      return null;
    }
  }

  @ControllerAdvice
  static class Observers implements WebMvcConfigurer, ResponseBodyAdvice<Object> {
    @Override
    public boolean supports(
        MethodParameter type, Class<? extends HttpMessageConverter<?>> converter) {
      return true;
    }

    @Override
    public Object beforeBodyWrite(
        Object body,
        MethodParameter type,
        MediaType media,
        Class<? extends HttpMessageConverter<?>> converter,
        ServerHttpRequest request,
        ServerHttpResponse response) {
      ProblemDetail problem = (ProblemDetail) body;
      problem.setProperty("advised", true);
      response.getHeaders().set("X-Advised", type.getParameterType().getSimpleName());
      return request.getHeaders().containsHeader("X-Envelope")
          ? Map.of("failure", problem.getProperties().get("data"))
          : problem;
    }

    @Override
    public void addErrorResponseInterceptors(List<ErrorResponse.Interceptor> interceptors) {
      interceptors.add((problem, response) -> problem.setProperty("intercepted", true));
    }
  }
}
