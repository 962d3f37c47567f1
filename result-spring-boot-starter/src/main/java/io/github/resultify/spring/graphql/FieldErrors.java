package io.github.resultify.spring.graphql;

import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.error.Denials;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.BareStatus;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.execution.DataFetcherExceptionResolverAdapter;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;

/** Makes a GraphQL error of the problem that an Err would be over HTTP. */
final class FieldErrors extends DataFetcherExceptionResolverAdapter {

  private final ProblemFactory problems;

  private final Supplier<JsonCodec> codecs;

  FieldErrors(ProblemFactory problems, Supplier<JsonCodec> codecs) {
    this.problems = problems;
    this.codecs = codecs;
  }

  /** For a controller that calls {@code orThrow()}. */
  @Override
  protected @Nullable GraphQLError resolveToSingleError(
      Throwable thrown, DataFetchingEnvironment field) {
    ErrException carrier = errBehind(thrown);
    return carrier != null ? of(carrier.error(), field) : null;
  }

  /** For an {@code orThrow()} that ends a subscription. Spring does not say in which field. */
  @Nullable GraphQLError endOfSubscription(Throwable thrown) {
    ErrException carrier = errBehind(thrown);
    return carrier != null ? of(carrier.error(), null) : null;
  }

  /**
   * Returns the Err that was thrown; null if there is none, or it is for Spring Security to answer.
   */
  static @Nullable ErrException errBehind(Throwable thrown) {
    return Denials.behind(thrown) == null ? ErrOutcomes.errBehind(thrown) : null;
  }

  /** Returns the entry of {@code errors}, or throws a denial for Spring Security's resolver. */
  GraphQLError of(@Nullable Object held, @Nullable DataFetchingEnvironment field) {
    ErrException carrier =
        held instanceof Exception exception ? ErrOutcomes.errBehind(exception) : null;
    Object error = carrier != null ? carrier.error() : held;
    URI path =
        ProblemBody.instanceOf(
            field != null ? field.getExecutionStepInfo().getPath().toString() : "/");
    JsonCodec json = codecs.get();
    Problem problem;
    Map<String, Object> extensions = new LinkedHashMap<>();
    try {
      problem =
          problems.describe(
              subjectOf(error, json),
              path,
              () ->
                  Objects.requireNonNullElseGet(
                      field != null ? field.getLocale() : null, Locale::getDefault),
              json);
      ProblemBody.extensionsOf(problem.body(), json)
          .forEach(
              (name, value) ->
                  Optional.ofNullable(value)
                      .map(json::plain)
                      .ifPresent(plain -> extensions.put(name, plain)));
    } catch (RuntimeException | StackOverflowError failure) {
      problem = problems.lastResort(error, failure, path);
      extensions.clear();
      extensions.put("code", problem.code());
    }
    RuntimeException denial =
        error instanceof Throwable || !problem.mapped() ? Denials.heldBy(error) : null;
    if (denial != null) {
      throw denial;
    }
    ProblemLog.log(problem, "GraphQL", path);
    String title =
        Objects.requireNonNullElse(problem.body().getTitle(), StatusNames.phrase(problem.status()));
    GraphqlErrorBuilder<?> builder =
        field != null ? GraphqlErrorBuilder.newError(field) : GraphqlErrorBuilder.newError();
    return builder
        .message("%s", Objects.requireNonNullElse(problem.body().getDetail(), title))
        .errorType(typeOf(problem.status()))
        .extensions(extensions)
        .build();
  }

  private static @Nullable Object subjectOf(@Nullable Object error, JsonCodec json) {
    if (error instanceof ResponseEntity<?> entity && !(entity.getBody() instanceof ProblemDetail)) {
      return BareStatus.of(entity.getStatusCode().value(), null);
    }
    return error != null && RequestFailures.isReport(error)
        ? new RequestFailures(null, json).ofReport(error)
        : error;
  }

  private static ErrorType typeOf(int status) {
    return switch (status) {
      case 401 -> ErrorType.UNAUTHORIZED;
      case 403 -> ErrorType.FORBIDDEN;
      case 404, 410 -> ErrorType.NOT_FOUND;
      default -> status < 500 ? ErrorType.BAD_REQUEST : ErrorType.INTERNAL_ERROR;
    };
  }
}
