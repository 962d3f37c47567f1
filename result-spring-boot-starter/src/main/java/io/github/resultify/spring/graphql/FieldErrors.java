package io.github.resultify.spring.graphql;

import static java.util.Objects.requireNonNull;

import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.internal.Origins;
import io.github.resultify.spring.internal.error.ErrorFields;
import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.web.DetachedProblems;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.ErrorType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Makes a GraphQL error of the problem that an Err would be over HTTP.
 *
 * <p>An Err in a list has the list's path, without an index. An {@code orThrow()} that ends a
 * subscription may have no path, and its message is then in the server's default locale.
 */
record FieldErrors(
    DetachedProblems problems, ObjectProvider<DataFetcherExceptionResolver> resolvers)
    implements DataFetcherExceptionResolver {

  /** For a controller that calls {@code orThrow()}. */
  @Override
  public Mono<List<GraphQLError>> resolveException(
      Throwable thrown, DataFetchingEnvironment field) {
    ErrException carrier = ErrOutcomes.errBehind(thrown);
    if (carrier == null) {
      return Mono.empty();
    }
    return Mono.fromSupplier(() -> List.of(of(carrier.error(), Origins.of(carrier), field)))
        .onErrorResume(SecurityExceptions::is, denial -> resolveDenial(denial, field));
  }

  /** Spring Security's resolver does not look at causes, so it has to get the denial itself. */
  private Mono<List<GraphQLError>> resolveDenial(Throwable denial, DataFetchingEnvironment field) {
    return Flux.fromStream(resolvers::orderedStream)
        .concatMap(resolver -> resolver.resolveException(denial, field))
        .next();
  }

  /** For an {@code orThrow()} that ends a subscription. Spring does not say in which field. */
  @Nullable GraphQLError endOfSubscription(Throwable thrown) {
    ErrException carrier = errBehind(thrown);
    return carrier != null ? of(carrier.error(), Origins.of(carrier), null) : null;
  }

  /**
   * Returns the Err that was thrown; null if there is none, or it is for Spring Security to answer.
   */
  static @Nullable ErrException errBehind(Throwable thrown) {
    return SecurityExceptions.behind(thrown) == null ? ErrOutcomes.errBehind(thrown) : null;
  }

  GraphQLError of(Result.Err<?, ?> err, DataFetchingEnvironment field) {
    return of(err.error(), Origins.of(err), field);
  }

  /** Returns the GraphQL error, or throws a denial for Spring Security's resolver. */
  private GraphQLError of(
      @Nullable Object error,
      List<StackTraceElement> origin,
      @Nullable DataFetchingEnvironment field) {
    URI path =
        ProblemBody.instanceOf(
            field != null ? field.getExecutionStepInfo().getPath().toString() : "/");
    Problem problem =
        problems.describe(
            error,
            path,
            () ->
                Objects.requireNonNullElseGet(
                    field != null ? field.getLocale() : null, Locale::getDefault));
    RuntimeException denial = DetachedProblems.denialIn(problem);
    if (denial != null) {
      throw denial;
    }
    problems.problems().log(problem, "GraphQL", path, origin);
    String title =
        Objects.requireNonNullElse(problem.body().getTitle(), StatusNames.phrase(problem.status()));
    GraphqlErrorBuilder<?> builder =
        field != null ? GraphqlErrorBuilder.newError(field) : GraphqlErrorBuilder.newError();
    return builder
        .message("%s", Objects.requireNonNullElse(problem.body().getDetail(), title))
        .errorType(typeOf(problem.status()))
        .extensions(extensionsOf(problem))
        .build();
  }

  private static Map<String, Object> extensionsOf(Problem problem) {
    Map<String, Object> extensions =
        new LinkedHashMap<>(requireNonNull(problem.body().getProperties()));
    String pointer = problem.status() < 500 ? ErrorFields.pointerOf(problem.error()) : null;
    if (pointer != null) {
      extensions.put("pointer", pointer);
    }
    return extensions;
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
