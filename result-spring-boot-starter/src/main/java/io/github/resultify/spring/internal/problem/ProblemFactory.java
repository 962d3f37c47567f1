package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.http.ProblemCustomizer;
import io.github.resultify.spring.internal.error.ErrorCases;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.ErrorShape;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.json.JsonObject;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import io.github.resultify.spring.internal.status.StatusRules.Verdict;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Describes errors as problems, showing no more of them than a client may see. */
public final class ProblemFactory {

  static final int MAX_ENTRIES = 1000;

  private final StatusRules rules;
  private final ProblemMessages messages;
  private final ResultWebProperties properties;
  private final Supplier<List<ProblemCustomizer>> customizers;

  public ProblemFactory(
      StatusRules rules,
      ProblemMessages messages,
      ResultWebProperties properties,
      Supplier<List<ProblemCustomizer>> customizers) {
    this.rules = rules;
    this.messages = messages;
    this.properties = properties;
    this.customizers = customizers;
  }

  /**
   * Returns the problem for an error. It throws what the application's mappers and customizers do.
   */
  public Problem describe(@Nullable Object error, URI instance, JsonCodec json) {
    Problem authored = AuthoredProblems.of(error, instance, json, messages);
    if (authored != null) {
      return authored;
    }
    Problem problem;
    if (error instanceof InvalidRequest request) {
      problem = ofInvalid(request, instance);
    } else if (error instanceof Collection<?> errors) {
      problem = ofAll(errors, instance, json);
    } else {
      problem = ofOne(error, instance, json);
    }
    if (problem.error() != null) {
      for (ProblemCustomizer customizer : customizers.get()) {
        customizer.customize(problem.error(), problem.body(), problem.headers());
      }
      if (!StatusNames.isError(problem.status())) {
        throw new IllegalStateException(
            "A ProblemCustomizer set the status "
                + problem.status()
                + "; an error needs one from 400 to 599");
      }
    }
    return problem;
  }

  /** Returns the bare 500 for an error that could not be described. No application code runs. */
  public Problem lastResort(Throwable failure, URI instance) {
    return blank(failure, ErrorCodes.INTERNAL, new Verdict(500, true), instance);
  }

  private Problem ofOne(@Nullable Object error, URI instance, JsonCodec json) {
    Problem problem = start(error, ErrorCodes.of(error), rules.of(error), instance);
    if (error != null && problem.status() < 500 && showsData(error, json)) {
      problem.body().setProperty("data", error);
    }
    return problem;
  }

  private Problem ofAll(Collection<?> collection, URI instance, JsonCodec json) {
    List<@Nullable Object> errors = new ArrayList<>();
    flatten(collection, errors, 0);
    Problem problem =
        start(collection, ErrorCodes.MULTIPLE, rules.ofAll(collection, errors), instance);
    list(problem, errors, error -> entry(error, json));
    return problem;
  }

  private Problem ofInvalid(InvalidRequest request, URI instance) {
    Problem problem = start(null, request.code(), rules.ofRequest(request), instance);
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
    Map<String, Object> entry = entry(violation.code(), messages.find(violation.reason()));
    entry.put(violation.inBody() ? "pointer" : "parameter", violation.place());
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

  private static void flatten(Collection<?> collection, List<@Nullable Object> into, int depth) {
    Assert.state(depth < ErrorCases.MAX_NESTING, "Collections of errors are nested too deeply");
    for (Object error : collection) {
      if (error instanceof Collection<?> nested) {
        flatten(nested, into, depth + 1);
      } else {
        into.add(error);
      }
    }
  }

  private Map<String, Object> entry(@Nullable Object error, JsonCodec json) {
    Problem authored = AuthoredProblems.of(error, URI.create(""), json, messages);
    String code = authored != null ? authored.code() : ErrorCodes.of(error);
    String detail = authored != null ? authored.body().getDetail() : detailOf(error, code);
    Map<String, Object> entry = entry(code, detail);
    if (authored == null && error != null && showsData(error, json)) {
      entry.put("data", error);
    }
    return entry;
  }

  private Problem start(@Nullable Object error, String ownCode, Verdict verdict, URI instance) {
    boolean serverError = verdict.status() >= 500;
    boolean anonymous = serverError && !verdict.mapped();
    String code = anonymous ? ErrorCodes.INTERNAL : ownCode;
    Object subject = anonymous ? null : error;
    Problem problem = blank(error, code, verdict, instance);
    String title = messages.find(ProblemMessages.TITLE, code, subject, !serverError);
    if (title != null) {
      problem.body().setTitle(title);
    }
    problem
        .body()
        .setDetail(
            serverError
                ? messages.find(ProblemMessages.DETAIL, code, subject, false)
                : detailOf(error, code));
    return problem;
  }

  private Problem blank(@Nullable Object error, String code, Verdict verdict, URI instance) {
    ProblemDetail body = ProblemDetail.forStatus(verdict.status());
    body.setType(properties.typeOf(code));
    body.setTitle(StatusNames.phrase(verdict.status()));
    body.setInstance(instance);
    body.setProperty("code", code);
    return new Problem(error, code, verdict.mapped(), body, new HttpHeaders());
  }

  private @Nullable String detailOf(@Nullable Object error, String code) {
    String message = messages.find(ProblemMessages.DETAIL, code, error, true);
    return message != null || error == null ? message : ErrorShape.of(error).detailOf(error);
  }

  private static boolean showsData(Object error, JsonCodec json) {
    return ErrorShape.of(error).hasData()
        && !(error instanceof Map<?, ?> map && map.isEmpty())
        && json.canWrite(error);
  }
}
