package io.github.resultify.spring.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.ErrorCode;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.MethodParameter;
import org.springframework.core.env.Environment;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DirectFieldBindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** What {@code data} shows and what it keeps back, with each JSON library. */
@ParameterizedClass
@ValueSource(strings = {"jackson", "jackson2", "gson"})
class DataTest {

  private static TestApp app;

  @Parameter String library;

  record User(@JsonView(Echo.class) String name, @JsonView(User.class) String hash) {}

  record Taken(User user, List<User> others, int tries) {}

  record Login(@Size(min = 20) String password) {}

  record Refused(Object findings, int tries) {}

  record Amounts(long big, int small, BigDecimal exact, BigInteger huge) {}

  @ErrorCode("busy")
  static class Busy extends RuntimeException {
    public int getRetryAfter() {
      return 5;
    }
  }

  @ErrorCode("busy")
  static class Wrapping extends RuntimeException {
    public final int tries = 3;
    public final Exception last = new IOException("secret");

    Wrapping() {
      super("Try later", new IOException("secret"));
      addSuppressed(new IOException("secret"));
    }
  }

  record Failed(
      Exception declared,
      Object any,
      @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Object typed,
      int tries) {}

  record Quiet() {
    @JsonIgnore
    public boolean isLoud() {
      return false;
    }
  }

  @SuppressWarnings("removal")
  record Library(Environment environment) implements WebMvcConfigurer {
    @Override
    public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
      switch (environment.getRequiredProperty("library")) {
        case "gson" -> converters.add(0, new GsonHttpMessageConverter());
        case "jackson2" ->
            converters.add(
                0,
                new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter());
        default -> {}
      }
    }
  }

  @ControllerAdvice
  static class Untouching implements ResponseBodyAdvice<Object> {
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
      return body;
    }
  }

  @BeforeParameterizedClassInvocation
  static void start(String library) {
    app =
        TestApp.start(
            Echo.class,
            Library.class,
            Untouching.class,
            "library=" + library,
            "result.web.default-status=409",
            "result.web.statuses.busy=429");
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/json", "application/xml"})
  void numbersArriveUnchanged(String type) {
    Amounts amounts =
        new Amounts(
            9007199254740993L, 3, new BigDecimal("0.10000000000000000010"), BigInteger.TEN.pow(25));

    assertThat(Echo.fail(app, amounts, "Accept", type).body())
        .containsPattern(
            "[:>]9007199254740993[,<].*[:>]3[,<].*[:>]0.10000000000000000010[,<].*[:>]10{25}[}<]");
  }

  @Test
  void rejectedValueIsNeverSent() {
    Login login = new Login("hunter2");
    BindingResult binding = new DirectFieldBindingResult(login, "login");
    binding.rejectValue("password", "weak", "is weak");
    binding.addError(
        new FieldError("login", "password", "hunter2", true, null, null, "Cannot convert hunter2"));
    try (ValidatorFactory validators =
        jakarta.validation.Validation.buildDefaultValidatorFactory()) {
      for (Object findings :
          List.of(
              binding.getFieldErrors(),
              binding,
              Map.of("first", binding.getFieldError()),
              validators.getValidator().validate(login))) {
        Reply reply = Echo.fail(app, new Refused(findings, 3));

        assertThat(reply.status()).isEqualTo(409);
        assertThat(reply.body()).doesNotContain("hunter2");
        assertThat(reply.body().contains("password")).isEqualTo(!library.equals("gson"));
      }
    }
  }

  @Test
  void viewOfTheHandlerHidesMembersButNotThoseWithoutAView() {
    assumeTrue(!library.equals("gson"), "Views are Jackson's");
    User user = new User("ann", "hash");
    Taken taken = new Taken(user, List.of(user), 3);

    assertThat(Echo.failAt(app, "/view", taken).json().get("data"))
        .isEqualTo(TestApp.json("{'user':{'name':'ann'},'others':[{'name':'ann'}],'tries':3}"));
    assertThat(Echo.failAt(app, "/view", List.of(taken), "Accept", "application/xml").body())
        .contains("ann")
        .doesNotContain("hash");
    assertThat(Echo.fail(app, taken).body()).contains("hash");
  }

  @Test
  void getterWithoutAFieldIsData() {
    assertThat(Echo.fail(app, new Busy()).at("/data/retryAfter"))
        .isEqualTo(library.equals("gson") ? null : "5");
    assertThat(Echo.fail(app, new Quiet()).json().has("data")).isFalse();
  }

  @Test
  void throwableShowsNoMoreThanItsOwnFields() {
    Exception secret = new IOException("secret");
    boolean jackson = !library.equals("gson");

    assertThat(Echo.fail(app, new Wrapping()).json().get("data"))
        .isEqualTo(jackson ? TestApp.json("{'tries':3}") : null);
    assertThat(Echo.fail(app, new Failed(secret, secret, secret, 3)).json().get("data"))
        .isEqualTo(jackson ? TestApp.json("{'any':{},'typed':{},'tries':3}") : null);
  }

  @Test
  void findingKeepsItsMessageUnlessThatQuotesTheValue() {
    assumeTrue(!library.equals("gson"), "Only Jackson can leave members out");
    String[] codes = {"weak"};

    assertThat(
            Echo.fail(
                    app,
                    new Refused(
                        List.of(
                            new ObjectError("login", codes, null, "is weak"),
                            new FieldError(
                                "login", "pin", "x1", true, codes, null, "Cannot convert x1")),
                        3))
                .json()
                .at("/data/findings"))
        .isEqualTo(
            TestApp.json(
                "[{'objectName':'login','codes':['weak'],'code':'weak','defaultMessage':'is weak'},{'objectName':'login','codes':['weak'],'code':'weak','field':'pin','bindingFailure':true}]"));
  }
}
