package io.github.resultify.spring.graphql;

import static java.util.Objects.requireNonNull;

import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import io.github.resultify.spring.graphql.AnnotatedControllers.ControllerBean;
import io.github.resultify.spring.internal.PrivateField;
import io.github.resultify.spring.internal.inventory.Hook;
import io.github.resultify.spring.internal.inventory.StartUpReport;
import io.github.resultify.spring.internal.inventory.StartUpReport.Topic;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.core.Ordered;
import org.springframework.graphql.data.method.annotation.support.HandlerDataFetcherExceptionResolver;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Mono;

/**
 * Answers the exception of {@code orThrow()} as the Err that it holds, where a catch-all {@code
 * GraphQlExceptionHandler} would take it. Spring asks those handlers before any resolver bean.
 */
record CatchAllBypass(AnnotatedControllers controllers, FieldErrors errors, StartUpReport report)
    implements DataFetcherExceptionResolver, Ordered {

  private static final String FIELD = "exceptionResolver";

  private static final String FETCHER =
      "org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer$SchemaMappingDataFetcher";

  /** Before the resolver through which Boot applies advice to batch mappings and other fetchers. */
  @Override
  public int getOrder() {
    return LOWEST_PRECEDENCE - 1;
  }

  @Override
  public Mono<List<GraphQLError>> resolveException(
      Throwable thrown, DataFetchingEnvironment field) {
    return applies(thrown, null) ? errors.resolveException(thrown, field) : Mono.empty();
  }

  /** Offers a failure to the exception handlers that apply to a controller, with this bypass. */
  Mono<List<GraphQLError>> resolve(
      Throwable thrown, DataFetchingEnvironment field, ControllerBean controller) {
    return applies(thrown, controller)
        ? errors.resolveException(thrown, field)
        : controllers.resolve(thrown, field, controller);
  }

  private boolean applies(Throwable thrown, @Nullable ControllerBean controller) {
    return FieldErrors.errBehind(thrown) != null && controllers.goesToCatchAll(thrown, controller);
  }

  /**
   * A controller method's fetcher calls the handlers itself, through a private field. That field is
   * touched only if a catch-all applies to the controller.
   */
  void install(SelfDescribingDataFetcher<?> fetcher, ControllerBean controller) {
    if (!fetcher.getClass().getName().equals(FETCHER) || !controllers.hasCatchAll(controller)) {
      return;
    }
    Field field = PrivateField.of(fetcher, FIELD);
    if (field == null || field.getType() != HandlerDataFetcherExceptionResolver.class) {
      report.warn(
          Topic.PLACES,
          "If "
              + fetcher.getDescription()
              + " calls orThrow(), a catch-all @GraphQlExceptionHandler gets the ErrException, because this version of Spring GraphQL lacks the field '"
              + FIELD
              + "'. Return the Result instead.");
      return;
    }

    HandlerDataFetcherExceptionResolver springResolver =
        (HandlerDataFetcherExceptionResolver)
            requireNonNull(ReflectionUtils.getField(field, fetcher));
    HandlerDataFetcherExceptionResolver bypassingResolver =
        (thrown, environment, bean) ->
            applies(thrown, controller)
                ? errors.resolveException(thrown, environment)
                : springResolver.resolveException(thrown, environment, bean);
    ReflectionUtils.setField(field, fetcher, bypassingResolver);
    report.installed(Hook.GRAPHQL_CATCH_ALL, fetcher.getDescription());
  }

  static final class Hints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
      hints.reflection().registerTypeIfPresent(loader, FETCHER, type -> type.withField(FIELD));
    }
  }
}
