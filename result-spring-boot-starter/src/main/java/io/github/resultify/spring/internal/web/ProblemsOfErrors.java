package io.github.resultify.spring.internal.web;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.http.Problems;
import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.StatusOnlyError;
import java.net.URI;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.ProblemDetail;

/** The {@link Problems} bean. An application may replace it without affecting the starter. */
record ProblemsOfErrors(DetachedProblems problems) implements Problems {

  @Override
  public ProblemDetail of(@Nullable Object error) {
    return of(error, LocaleContextHolder.getLocale());
  }

  @Override
  public ProblemDetail of(@Nullable Object error, Locale locale) {
    requireNonNull(locale, "locale");
    URI none = URI.create("");
    Problem problem = problems.describe(error, none, () -> locale);
    RuntimeException denial = problem.mapped() ? null : DetachedProblems.denialIn(problem);
    ProblemDetail body =
        denial == null
            ? problem.body()
            : problems
                .describe(
                    StatusOnlyError.of(SecurityExceptions.statusOf(denial), denial),
                    none,
                    () -> locale)
                .body();
    if (none.equals(body.getInstance())) {
      body.setInstance(null);
    }
    return body;
  }
}
