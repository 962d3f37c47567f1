package io.github.resultify.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.spring.internal.json.JsonCodec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import tools.jackson.databind.json.JsonMapper;

/** Any body gives the case that it names, whole, or else the client's exception with the reason. */
class ProblemReaderPropertiesTest {

  sealed interface Fault {}

  record Missing(String key, long id) implements Fault {}

  record Closed() implements Fault {}

  private static final JsonCodec JSON = JsonCodec.of(new JacksonJsonHttpMessageConverter());

  private static FailedResponse failure(byte[] body) {
    HttpHeaders headers = new HttpHeaders();
    headers.setContentType(MediaType.APPLICATION_PROBLEM_JSON);
    return new FailedResponse(HttpStatus.CONFLICT, headers, body, new IllegalStateException());
  }

  private static Object read(Class<?> type, FailedResponse failure) {
    return new ProblemReader(ResolvableType.forClass(type), JSON).read(failure);
  }

  private static void refuses(FailedResponse failure) {
    assertThatThrownBy(() -> read(Fault.class, failure)).isSameAs(failure.exception());
    assertThat(failure.exception().getSuppressed()).hasSize(1);
  }

  @Provide
  Arbitrary<Map<String, Object>> problems() {
    Arbitrary<Object> junk =
        Arbitraries.of("", ": /", 7, true, List.of(), List.of("closed"), Map.of("a", 1));
    Arbitrary<Object> code =
        Arbitraries.of(
            "missing", "missing", "closed", "Closed", "java.util.Date", 7, List.of("closed"));
    Arbitrary<Object> data =
        Arbitraries.oneOf(
            junk,
            Arbitraries.strings().map(key -> Map.of("key", key)),
            Arbitraries.longs().map(id -> Map.of("id", id)),
            Combinators.combine(Arbitraries.strings(), Arbitraries.longs()).as(Missing::new));
    return Combinators.combine(
            code.optional(),
            data.optional(),
            Arbitraries.maps(
                    Arbitraries.of("type", "title", "status", "detail", "instance", "errors"), junk)
                .ofMaxSize(3))
        .as(
            (maybeCode, maybeData, others) -> {
              Map<String, Object> problem = new HashMap<>(others);
              maybeCode.ifPresent(value -> problem.put("code", value));
              maybeData.ifPresent(value -> problem.put("data", value));
              return problem;
            });
  }

  @Property(seed = "9457", tries = 500)
  void caseIsReadOnlyIfNamedAndWhole(@ForAll("problems") Map<String, Object> problem) {
    FailedResponse failure = failure(JsonMapper.shared().writeValueAsBytes(problem));

    if ("closed".equals(problem.get("code"))) {
      assertThat(read(Fault.class, failure)).isEqualTo(new Closed());
    } else if ("missing".equals(problem.get("code"))
        && problem.get("data") instanceof Missing sent) {
      assertThat(read(Fault.class, failure)).isEqualTo(sent);
    } else {
      refuses(failure);
    }
    assertThat((ProblemDetail) read(ProblemDetail.class, failure))
        .returns(409, ProblemDetail::getStatus)
        .returns(
            problem.get("detail") instanceof String detail ? detail : null,
            ProblemDetail::getDetail);
  }

  @Property(seed = "9457", tries = 200)
  void bytesThatAreNoProblemAreRefused(@ForAll byte[] body) {
    refuses(failure(body));
    assertThat(read(ProblemDetail.class, failure(body))).isEqualTo(ProblemDetail.forStatus(409));
  }

  @Test
  void nestingBeyondTheMappersLimitIsRefused() {
    refuses(
        failure(
            ("{\"code\":\"closed\",\"data\":" + "[".repeat(100_000) + "]".repeat(100_000) + "}")
                .getBytes(UTF_8)));
  }
}
