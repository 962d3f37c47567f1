package io.github.resultify.spring.client;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorCase;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.error.KotlinTypes;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.json.JsonCodec;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CollectionFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * Turns a failed response back into an error of one type. Nothing but its cases is instantiated.
 */
final class ProblemReader {

  private static final Log logger = LogFactory.getLog(ProblemReader.class);

  private final ErrorCases all;

  /**
   * The case that takes any response: a ProblemDetail that is wrapped, or is the whole error type.
   */
  private final @Nullable ErrorCase fallback;

  private final JsonCodec json;

  ProblemReader(ResolvableType errorType, JsonCodec json) {
    this.all = ErrorCases.of(errorType);
    this.fallback =
        all.cases().stream()
            .filter(
                one ->
                    one.errorClass() == ProblemDetail.class
                        && (!one.wrappers().isEmpty() || one.equals(all.onlyCase())))
            .findFirst()
            .orElse(null);
    this.json = json;
  }

  /**
   * Returns the error in a response, or else the fallback case. Without either, throws the client's
   * exception, with the reason added as a suppressed exception.
   */
  Object read(FailedResponse failure) {
    if (fallback != null && fallback.equals(all.onlyCase())) {
      return fallback.asDeclared(problemDetailOf(failure));
    }
    try {
      return declaredErrorIn(membersOf(failure));
    } catch (RuntimeException noCase) {
      if (fallback == null) {
        failure.exception().addSuppressed(noCase);
        throw failure.exception();
      }
      logger.debug("The fallback case takes a response that fits no other case", noCase);
      Object error = fallback.asDeclared(problemDetailOf(failure));
      return all.collection() != null ? collect(Stream.of(error), all.collection()) : error;
    }
  }

  private Object declaredErrorIn(Map<?, ?> problem) {
    boolean several = ErrorCodes.MULTIPLE.equals(problem.get("code"));
    List<?> sent =
        several && problem.get("errors") instanceof List<?> errors ? errors : List.of(problem);
    ErrorCases entries =
        all.partFor(
            sent.stream()
                .map(entry -> entry instanceof Map<?, ?> members ? members.get("code") : null)
                .toList(),
            several);
    return entries.collection() != null
        ? entries.asDeclared(allOf(problem, entries.collection(), entries.byCode()))
        : caseOf(problem, all.byCode());
  }

  private Map<?, ?> membersOf(FailedResponse failure) {
    HttpHeaders headers = failure.headers();
    byte[] body = failure.body();
    Assert.state(body.length > 0, "The body is empty, or larger than 1 MiB");
    if (headers != null
        && MediaType.APPLICATION_PROBLEM_JSON.equalsTypeAndSubtype(headers.getContentType())
        && json.read(inUtf8(body, requireNonNull(headers.getContentType())), Object.class)
            instanceof Map<?, ?> members) {
      return members;
    }
    throw new IllegalStateException("The body is not an application/problem+json object");
  }

  private static byte[] inUtf8(byte[] body, MediaType type) {
    Charset charset = type.getCharset();
    return charset == null || charset.equals(StandardCharsets.UTF_8)
        ? body
        : new String(body, charset).getBytes(StandardCharsets.UTF_8);
  }

  private Collection<Object> allOf(
      Map<?, ?> problem, Class<?> type, Map<String, List<ErrorCase>> cases) {
    requireAllErrors(problem);
    Object entries =
        ErrorCodes.MULTIPLE.equals(problem.get("code")) ? problem.get("errors") : List.of(problem);
    Assert.state(entries instanceof List<?>, "The errors were not sent");
    return collect(
        ((List<?>) entries).stream().map(entry -> caseOf((Map<?, ?>) entry, cases)), type);
  }

  private static void requireAllErrors(Map<?, ?> problem) {
    Assert.state(!problem.containsKey("omitted"), "The server left some errors out");
  }

  private static Collection<Object> collect(Stream<Object> errors, Class<?> type) {
    return errors.collect(
        Collectors.toCollection(
            () ->
                type.isAssignableFrom(ArrayList.class)
                    ? new ArrayList<>()
                    : CollectionFactory.<Object>createCollection(type, 16)));
  }

  private Object caseOf(Map<?, ?> problem, Map<String, List<ErrorCase>> cases) {
    List<ErrorCase> named = cases.getOrDefault(problem.get("code"), List.of());
    Assert.state(
        named.size() == 1,
        () ->
            "The code '"
                + ErrorCodes.of(problem.get("code"))
                + "' must name one case of the error type, whose codes are "
                + cases.keySet());
    return named.get(0).asDeclared(errorOf(named.get(0), problem));
  }

  private Object errorOf(ErrorCase errorCase, Map<?, ?> problem) {
    Object only = errorCase.onlyInstance();
    if (only != null) {
      return only;
    }
    Class<?> type = errorCase.errorClass();
    String message =
        Throwable.class.isAssignableFrom(type) && problem.get("detail") instanceof String detail
            ? detail
            : null;
    if (!ErrorMetadata.ofType(type).hasState()) {
      return withoutFields(type, message);
    }
    Object data = dataOf(problem, type);
    Assert.state(data != null, () -> "The fields of " + type.getName() + " were not sent");
    Object error =
        requireNonNull(
            json.bind(withMessage(data, message), TypeArguments.concrete(errorCase.type())));
    if (data instanceof Map<?, ?> sent && json.plain(error) instanceof Map<?, ?> expected) {
      ReflectionUtils.doWithFields(type, field -> requireSent(field, type, sent, expected));
    }
    return error;
  }

  /**
   * An invalid request has no {@code data}. Its violations go into the component {@code errors}.
   */
  private @Nullable Object dataOf(Map<?, ?> problem, Class<?> type) {
    if (problem.get("data") == null
        && ErrorCodes.VALIDATION_FAILED.equals(problem.get("code"))
        && problem.get("errors") instanceof List<?> violations) {
      requireAllErrors(problem);
      return Map.of(json.nameOf(type, "errors").orElse("errors"), violations);
    }
    return problem.get("data");
  }

  /** An exception's message travels as the detail. */
  private static Object withMessage(Object data, @Nullable String message) {
    if (message == null || !(data instanceof Map<?, ?> fields)) {
      return data;
    }
    Map<Object, Object> members = new LinkedHashMap<>(fields);
    members.put("message", message);
    return members;
  }

  private static Object withoutFields(Class<?> type, @Nullable String message) {
    Assert.state(
        !ErrorMetadata.hasFields(type),
        () -> "The fields of " + type.getName() + " are never sent");
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (message != null
          && List.of(constructor.getParameterTypes()).equals(List.of(String.class))) {
        return BeanUtils.instantiateClass(constructor, message);
      }
    }
    return BeanUtils.instantiateClass(type);
  }

  /**
   * Rejects a response that lacks a required field. The JSON library would fill in null or zero, a
   * value that the server never sent.
   */
  private void requireSent(Field field, Class<?> owner, Map<?, ?> sent, Map<?, ?> expected) {
    String name = json.nameOf(owner, field.getName()).orElse("");
    boolean optional =
        field.getType() == Optional.class
            || KotlinTypes.isOptional(owner, field.getName())
            || Stream.concat(
                    Stream.of(field.getAnnotations()),
                    Stream.of(field.getAnnotatedType().getAnnotations()))
                .anyMatch(
                    annotation -> annotation.annotationType().getSimpleName().equals("Nullable"));
    Assert.state(
        optional || sent.containsKey(name) || !expected.containsKey(name),
        () -> "The field " + name + " of " + owner.getName() + " was not sent");
  }

  /** Built by hand, as a mapper without Spring's mix-in would drop the extension members. */
  private ProblemDetail problemDetailOf(FailedResponse failure) {
    ProblemDetail problem = ProblemDetail.forStatus(failure.status());
    Map<?, ?> members;
    try {
      members = membersOf(failure);
    } catch (RuntimeException notAProblem) {
      return problem;
    }
    // RFC 9457 has a client ignore a standard member of the wrong type.
    members.forEach(
        (name, value) -> {
          String text = value instanceof String string ? string : null;
          switch (name.toString()) {
            case "status" -> {}
            case "type" -> uri(text).ifPresent(problem::setType);
            case "instance" -> uri(text).ifPresent(problem::setInstance);
            case "title" -> problem.setTitle(text);
            case "detail" -> problem.setDetail(text);
            default -> problem.setProperty(name.toString(), value);
          }
        });
    return problem;
  }

  private static Optional<URI> uri(@Nullable String text) {
    return text == null ? Optional.empty() : Result.from(() -> new URI(text)).toOptional();
  }
}
