package io.github.resultify.spring.internal.problem;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.http.ProblemCustomizer;
import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.status.LogLevels;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes errors as problems, and lets the application's customizers add to them. */
public record ProblemFactory(
    StatusRules rules,
    LogLevels levels,
    ProblemMessages messages,
    ResultWebProperties properties,
    Supplier<List<ProblemCustomizer>> customizers,
    Supplier<TraceIds> traceIds) {

  /** Returns a factory that applies other status rules. */
  public ProblemFactory with(StatusRules others) {
    return new ProblemFactory(others, levels, messages, properties, customizers, traceIds);
  }

  /**
   * Returns the problem for an error. It throws what the application's mappers and customizers do.
   */
  public Problem describe(
      @Nullable Object error, URI instance, Supplier<Locale> locale, JsonCodec json) {
    Object subject = rules.subjectOf(error);
    ProblemTexts texts = messages.in(locale);
    Problem problem = AuthoredProblems.of(subject, instance, json, texts);
    if (problem == null) {
      problem = new ProblemBuilder(rules, properties, texts, instance, json).of(subject);
      customize(problem);
    } else if (properties.coversAll()
        && !ProblemBody.extensionsOf(problem.body(), json).containsKey("code")) {
      String code = StatusNames.code(problem.status());
      problem.body().setProperty("code", code);
      problem = new Problem(problem.error(), code, true, problem.body(), problem.headers());
    }
    return texts.isTranslated() ? problem.asTranslated() : problem;
  }

  /** Adds the trace id, if {@code result.web.include-trace-id} asks for it. */
  public Problem traced(Problem problem, Supplier<Map<String, Object>> requestAttributes) {
    traceIds.get().addTo(problem.body(), requestAttributes);
    return problem;
  }

  /** Writes the one log entry of a problem that is sent. */
  public void log(Problem problem, String method, URI path, List<StackTraceElement> origin) {
    ProblemLog.log(problem, levels, method, path, origin);
  }

  public boolean isTracing() {
    return traceIds.get() != TraceIds.NONE;
  }

  public void prepare() {
    requireNonNull(traceIds.get());
    requireNonNull(customizers.get());
    requireNonNull(rules.mappers());
  }

  /** Returns the bare 500 for an error that could not be described. No application code runs. */
  public Problem lastResort(@Nullable Object error, Throwable failure, URI instance) {
    return ProblemBuilder.blank(
        undeliverable(error, failure),
        ErrorCodes.INTERNAL,
        new StatusRules.ResolvedStatus(500, true),
        instance,
        properties);
  }

  private void customize(Problem problem) {
    if (problem.error() == null) {
      return;
    }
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

  private static Throwable undeliverable(@Nullable Object error, Throwable cause) {
    Throwable failure =
        new IllegalStateException("Could not make a problem of " + ProblemLog.text(error), cause);
    Throwable held = Throwables.heldBy(error);
    if (held != null) {
      failure.addSuppressed(held);
    }
    return failure;
  }
}
