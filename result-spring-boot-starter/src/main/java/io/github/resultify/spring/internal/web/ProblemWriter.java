package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.internal.SetupException;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.problem.ProblemXml;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;

/** Turns a problem into bytes: RFC 9457's JSON or XML, or the application's own format. */
record ProblemWriter(Supplier<Optional<ErrorFormat<?>>> format) {

  Outcome.Send write(Problem problem, Exchange exchange) throws XMLStreamException {
    exchange.intercept(problem);
    ErrorFormat<?> own = format.get().orElse(null);
    Object body = own != null ? bodyIn(own, problem) : problem.body();
    if (body == null) {
      return withoutBody(problem);
    }
    MediaType type =
        own != null
            ? own.mediaType()
            : exchange.canWriteXml() && prefersXml(exchange.accepted())
                ? MediaType.APPLICATION_PROBLEM_XML
                : MediaType.APPLICATION_PROBLEM_JSON;
    return new Outcome.Send(
        problem,
        type.toString(),
        bytesOf(exchange.advise(body, problem.status(), type), type, exchange));
  }

  /** Writes after the application's code has failed. Only its format gets another chance. */
  Outcome.Send writeLastResort(Problem problem, Exchange exchange) {
    try {
      ErrorFormat<?> own = format.get().orElse(null);
      if (own != null) {
        Object body = bodyIn(own, problem);
        return body == null
            ? withoutBody(problem)
            : new Outcome.Send(
                problem, own.mediaType().toString(), bytesOf(body, own.mediaType(), exchange));
      }
    } catch (Exception | StackOverflowError failure) {
      ProblemLog.debug("The ErrorFormat failed on the 500 too", failure);
    }
    JsonCodec basic = JsonCodec.of(null);
    return new Outcome.Send(
        problem,
        MediaType.APPLICATION_PROBLEM_JSON_VALUE,
        basic.write(ProblemBody.membersOf(problem.body(), basic)));
  }

  private static Outcome.Send withoutBody(Problem problem) {
    return new Outcome.Send(problem, null, new byte[0]);
  }

  private static @Nullable Object bodyIn(ErrorFormat<?> format, Problem problem) {
    if (problem.body().getProperties() == null) {
      problem.body().setProperties(new LinkedHashMap<>());
    }
    Object body = format.bodyOf(problem.error(), problem.body());
    if (body instanceof HttpEntity<?>) {
      throw entityFormat(format);
    }
    return body;
  }

  static SetupException entityFormat(Object format) {
    return new SetupException(
        "The ErrorFormat " + format + " gives a ResponseEntity, but a format decides only the body",
        "Return the body, or null for none. Set statuses under result.web.statuses, and headers in a ProblemCustomizer.");
  }

  private static byte[] bytesOf(@Nullable Object body, MediaType type, Exchange exchange)
      throws XMLStreamException {
    JsonCodec json = exchange.json();
    boolean isJson = type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix());
    if (body instanceof ProblemDetail problem) {
      Map<String, Object> members = ProblemBody.membersOf(problem, json);
      return isJson ? json.write(members) : ProblemXml.write(json.plain(members));
    }
    if (body instanceof CharSequence text) {
      return text.toString()
          .getBytes(Objects.requireNonNullElse(type.getCharset(), StandardCharsets.UTF_8));
    }
    if (body == null || body instanceof byte[]) {
      return body == null ? new byte[0] : (byte[]) body;
    }
    return isJson ? json.write(body) : exchange.write(body, type);
  }

  private static boolean prefersXml(List<MediaType> accepted) {
    for (MediaType type : accepted) {
      if (type.getQualityValue() > 0) {
        if (type.getSubtype().equals("xml") || type.getSubtype().equals("problem+xml")) {
          return true;
        }
        if (type.includes(MediaType.APPLICATION_JSON)
            || type.includes(MediaType.APPLICATION_PROBLEM_JSON)) {
          return false;
        }
      }
    }
    return false;
  }
}
