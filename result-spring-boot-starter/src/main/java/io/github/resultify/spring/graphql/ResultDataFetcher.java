package io.github.resultify.spring.graphql;

import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import io.github.resultify.Result;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.Shape;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A controller method's fetcher, without the Result.
 *
 * @param getReturnType what the method would declare without it, for the schema inspection
 */
record ResultDataFetcher(
    SelfDescribingDataFetcher<?> spring, @Override ResolvableType getReturnType, FieldErrors errors)
    implements SelfDescribingDataFetcher<Object> {

  /** Returns the fetcher itself, unless its value, or each of its values, is a Result. */
  static DataFetcher<?> around(DataFetcher<?> fetcher, FieldErrors errors) {
    if (!(fetcher instanceof SelfDescribingDataFetcher<?> spring)) {
      return fetcher;
    }
    ResolvableType twin = twinOf(spring.getReturnType());
    return twin != null ? new ResultDataFetcher(spring, twin, errors) : fetcher;
  }

  private static @Nullable ResolvableType twinOf(ResolvableType declared) {
    ResolvableType content = Shape.of(declared).content();
    ResultType result = ResultType.of(content);
    if (result != null) {
      return result.value();
    }
    boolean many =
        Collection.class.isAssignableFrom(content.toClass())
            || ReactiveAdapterRegistry.getSharedInstance().getAdapter(content.toClass()) != null;
    ResultType each =
        many && content.toClass().getTypeParameters().length == 1
            ? ResultType.of(content.getGeneric(0))
            : null;
    return each != null
        ? ResolvableType.forClassWithGenerics(content.toClass(), each.value())
        : null;
  }

  @Override
  public String getDescription() {
    return spring.getDescription();
  }

  @Override
  public Map<String, ResolvableType> getArguments() {
    return spring.getArguments();
  }

  @Override
  public boolean usesDataLoader() {
    return spring.usesDataLoader();
  }

  @Override
  @SuppressWarnings("NullAway") // A field can be null, but Spring's type does not allow for that.
  public @Nullable Object get(DataFetchingEnvironment field) throws Exception {
    return unwrap(spring.get(field), field);
  }

  private @Nullable Object unwrap(@Nullable Object value, DataFetchingEnvironment field) {
    HeldResult held = HeldResult.in(value);
    if (held != null) {
      return held.result() instanceof Result.Err<?, ?> err
          ? DataFetcherResult.newResult().error(errors.of(err.error(), field)).build()
          : unwrap(held.twin(), field);
    }
    if (value instanceof Collection<?> values) {
      return values.stream().anyMatch(Result.class::isInstance)
          ? values.stream().map(each -> unwrap(each, field)).toList()
          : values;
    }
    if (value instanceof CompletionStage<?> stage) {
      return stage
          .thenCompose(content -> resolve(unwrap(content, field), field).toFuture())
          .toCompletableFuture();
    }
    if (value instanceof Mono<?> mono) {
      return mono.flatMap(content -> resolve(unwrap(content, field), field));
    }
    if (value instanceof Flux<?> flux) {
      return flux.concatMap(
          each -> {
            Object event = unwrap(each, field);
            return event instanceof Publisher<?> more
                ? more
                : Mono.just(event != null ? event : DataFetcherResult.newResult().build());
          });
    }
    return value;
  }

  /** Spring adapts only the outermost reactive type. */
  private static Mono<Object> resolve(@Nullable Object value, DataFetchingEnvironment field) {
    if (value instanceof Flux<?> flux
        && !field.getParentType().equals(field.getGraphQLSchema().getSubscriptionType())) {
      return flux.collectList().cast(Object.class);
    }
    return value instanceof Mono<?> mono ? mono.cast(Object.class) : Mono.justOrEmpty(value);
  }
}
