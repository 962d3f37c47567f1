package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorFields;
import io.github.resultify.spring.internal.error.ErrorMetadata;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.json.JsonObject;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import io.github.resultify.spring.internal.status.StatusRules.ResolvedStatus;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Builds the problem for one request's error, with only what a client may see. */
record ProblemBuilder(
    StatusRules rules,
    ResultWebProperties properties,
    ProblemTexts texts,
    URI instance,
    JsonCodec json) {

  private static final int MAX_ENTRIES = 1000;

  Problem of(@Nullable Object error) {
    if (error instanceof StatusOnlyError bare) {
      return ofStatus(bare);
    }
    if (error instanceof InvalidRequest request) {
      return ofInvalid(request);
    }
    return error instanceof Collection<?> errors ? ofAll(errors) : ofOne(error);
  }

  private Problem ofOne(@Nullable Object error) {
    Problem problem = start(error, ErrorCodes.of(error), rules.of(error));
    if (error != null && problem.status() < 500 && showsData(error)) {
      problem.body().setProperty("data", error);
    }
    if (problem.status() < 500 && ErrorFields.pointerOf(error) != null) {
      problem.body().setProperty("errors", List.of(entry(error)));
    }
    return problem;
  }

  private Problem ofAll(Collection<?> collection) {
    List<@Nullable Object> errors = new ArrayList<>();
    flatten(collection, errors, 0);
    Problem problem = start(collection, ErrorCodes.MULTIPLE, rules.ofAll(collection, errors));
    list(problem, errors, error -> entry(error));
    return problem;
  }

  private Problem ofStatus(StatusOnlyError bare) {
    Problem problem =
        start(
            null,
            StatusNames.code(bare.status()),
            new ResolvedStatus(bare.status(), bare.expected()));
    bare.headers()
        .forEach((name, values) -> values.forEach(value -> problem.headers().add(name, value)));
    return new Problem(bare.source(), problem.code(), true, problem.body(), problem.headers());
  }

  private Problem ofInvalid(InvalidRequest request) {
    Problem problem = start(null, request.code(), rules.ofRequest(request));
    if (request.code().equals(ErrorCodes.VALIDATION_FAILED)) {
      list(problem, request.violations(), this::entry);
    } else if (problem.body().getDetail() == null) {
      problem.body().setDetail("The request body is missing or malformed");
    }
    return new Problem(request.source(), problem.code(), true, problem.body(), problem.headers());
  }

  private static <T extends @Nullable Object> void list(
      Problem problem, List<T> errors, Function<T, Map<String, Object>> toEntry) {
    if (problem.status() < 500) {
      problem
          .body()
          .setProperty("errors", errors.stream().limit(MAX_ENTRIES).map(toEntry).toList());
      if (errors.size() > MAX_ENTRIES) {
        problem.body().setProperty("omitted", errors.size() - MAX_ENTRIES);
      }
    }
  }

  private Map<String, Object> entry(InvalidRequest.Violation violation) {
    Map<String, Object> entry = entry(violation.code(), texts.find(violation.reason()));
    if (violation.parameter() != null) {
      entry.put("parameter", violation.parameter());
    }
    if (violation.pointer() != null) {
      entry.put("pointer", violation.pointer());
    }
    return entry;
  }

  private static Map<String, Object> entry(String code, @Nullable String detail) {
    Map<String, Object> entry = new JsonObject();
    entry.put("code", code);
    if (StringUtils.hasLength(detail)) {
      entry.put("detail", detail);
    }
    return entry;
  }

  private void flatten(Collection<?> collection, List<@Nullable Object> into, int depth) {
    Assert.state(depth < ErrorCases.MAX_NESTING, "Collections of errors are nested too deeply");
    for (Object error : collection) {
      if (error instanceof Collection<?> nested) {
        flatten(nested, into, depth + 1);
      } else {
        into.add(rules.subjectOf(error));
      }
    }
  }

  private Map<String, Object> entry(@Nullable Object error) {
    Problem authored = AuthoredProblems.of(error, URI.create(""), json, texts);
    String code = authored != null ? authored.code() : ErrorCodes.of(error);
    String detail = authored != null ? authored.body().getDetail() : detailOf(error, code);
    Map<String, Object> entry = entry(code, detail);
    String pointer = ErrorFields.pointerOf(error);
    if (pointer != null) {
      entry.put("pointer", pointer);
    }
    if (authored == null && error != null && showsData(error)) {
      entry.put("data", error);
    }
    return entry;
  }

  private Problem start(@Nullable Object error, String ownCode, ResolvedStatus resolved) {
    boolean serverError = resolved.status() >= 500;
    boolean anonymous = serverError && !resolved.mapped();
    String code = anonymous ? ErrorCodes.INTERNAL : ownCode;
    Object subject = anonymous ? null : error;
    Problem problem = blank(error, code, resolved, instance, properties);
    String title = texts.find(ProblemTexts.TITLE, code, subject, !serverError);
    if (title != null) {
      problem.body().setTitle(title);
    }
    problem
        .body()
        .setDetail(
            serverError
                ? texts.find(ProblemTexts.DETAIL, code, subject, false)
                : detailOf(error, code));
    return problem;
  }

  static Problem blank(
      @Nullable Object error,
      String code,
      ResolvedStatus resolved,
      URI instance,
      ResultWebProperties properties) {
    ProblemDetail body = ProblemDetail.forStatus(resolved.status());
    body.setType(properties.typeOf(code));
    body.setTitle(StatusNames.phrase(resolved.status()));
    body.setInstance(instance);
    body.setProperty("code", code);
    return new Problem(error, code, resolved.mapped(), body, new HttpHeaders());
  }

  private @Nullable String detailOf(@Nullable Object error, String code) {
    String message = texts.find(ProblemTexts.DETAIL, code, error, true);
    return message != null || error == null ? message : ErrorMetadata.of(error).detailOf(error);
  }

  private boolean showsData(Object error) {
    ErrorMetadata metadata = ErrorMetadata.of(error);
    if (!metadata.hasData() || !json.canWrite(error)) {
      return false;
    }
    // Of a class without fields, only the mapper knows whether it has anything to say.
    Object data = metadata.hasState() ? error : json.plain(error);
    return data != null && !(data instanceof Map<?, ?> map && map.isEmpty());
  }
}
