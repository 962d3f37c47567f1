package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.problem.StatusOnlyError;
import io.github.resultify.spring.internal.request.RequestFailures;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;

/**
 * Builds problems that are not themselves the HTTP response, as in GraphQL or in the body of a
 * batch.
 */
public record DetachedProblems(ProblemFactory problems, Supplier<JsonCodec> codecs) {

  /**
   * Returns the problem, whose extension members are maps, lists and scalars that any mapper can
   * write without a leak.
   */
  public Problem describe(@Nullable Object held, URI instance, Supplier<Locale> locale) {
    try {
      JsonCodec json = codecs.get();
      Problem problem =
          problems.describe(subjectOf(ErrOutcomes.errorIn(held), json), instance, locale, json);
      Map<String, Object> members = new LinkedHashMap<>();
      ProblemBody.extensionsOf(problem.body(), json)
          .forEach(
              (name, value) ->
                  Optional.ofNullable(value)
                      .map(json::plain)
                      .ifPresent(plain -> members.put(name, plain)));
      problem.body().setProperties(members);
      return problems.traced(problem, Map::of);
    } catch (RuntimeException | StackOverflowError failure) {
      return problems.traced(problems.lastResort(held, failure, instance), Map::of);
    }
  }

  /** Returns the exception of Spring Security that is to answer in place of a problem, if any. */
  public static @Nullable RuntimeException denialIn(Problem problem) {
    return problem.error() instanceof Throwable || !problem.mapped()
        ? SecurityExceptions.heldBy(problem.error())
        : null;
  }

  private static @Nullable Object subjectOf(@Nullable Object error, JsonCodec json) {
    if (error instanceof ResponseEntity<?> entity && !(entity.getBody() instanceof ProblemDetail)) {
      return StatusOnlyError.of(entity.getStatusCode().value(), null);
    }
    RequestFailures failures = new RequestFailures(null, json);
    return error != null && RequestFailures.isReport(error) ? failures.ofReport(error) : error;
  }
}
