package io.github.resultify.spring.graphql;

import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import io.github.resultify.Result;
import io.github.resultify.spring.graphql.AnnotatedControllers.ControllerBean;
import io.github.resultify.spring.internal.shape.HeldResult;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.ReactiveAdapterRegistryHelper;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Wraps the fetcher of a controller method that can give a Result. An Ok becomes its value and an
 * Err a GraphQL error; any other value passes unchanged.
 *
 * @param getReturnType what the method would declare without its Result, for the schema inspection
 * @param controller whose exception handlers apply; null for a batch mapping, which has none
 */
record ResultDataFetcher(
    SelfDescribingDataFetcher<?> spring,
    @Override ResolvableType getReturnType,
    @Nullable ControllerBean controller,
    CatchAllBypass exceptions,
    FieldErrors errors,
    ResultTypes types)
    implements SelfDescribingDataFetcher<Object> {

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

  /**
   * Hides a method that declares a Result, because the schema inspection would take the Result's
   * nullness for that of its value. Spring GraphQL 1.4 lacks {@code asMethod}, hence the
   * reflection.
   */
  @Override
  public @Nullable Method asMethod() {
    return getReturnType.equals(spring.getReturnType())
        ? (Method)
            ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(SelfDescribingDataFetcher.class, "asMethod"), spring)
        : null;
  }

  @Override
  @SuppressWarnings("NullAway") // A field can be null, but Spring's type does not allow for that.
  public @Nullable Object get(DataFetchingEnvironment field) throws Exception {
    return unwrap(spring.get(field), field);
  }

  private @Nullable Object unwrap(@Nullable Object value, DataFetchingEnvironment field) {
    if (value instanceof CompletionStage<?> stage) {
      return stage
          .thenCompose(content -> toSingle(content, field).toFuture())
          .toCompletableFuture();
    }
    if (value instanceof Mono<?> mono) {
      return mono.flatMap(content -> toSingle(content, field));
    }
    if (value instanceof Flux<?> flux) {
      return flux.concatMap(element -> toElements(element, field));
    }
    return unwrapContent(value, listsIn(field.getFieldType()), field);
  }

  /**
   * Spring adapts only the outermost reactive type, so one that comes out of an Ok is flattened.
   */
  private Mono<Object> toSingle(@Nullable Object content, DataFetchingEnvironment field) {
    Object bare = unwrapContent(content, listsIn(field.getFieldType()), field);
    return bare == content ? Mono.justOrEmpty(content) : ReactiveAdapterRegistryHelper.toMono(bare);
  }

  private Publisher<?> toElements(Object element, DataFetchingEnvironment field) {
    // Outside a subscription, the Flux itself is the field's outer list.
    int lists = listsIn(field.getFieldType()) - (isSubscription(field) ? 0 : 1);
    Object bare = unwrapContent(element, lists, field);
    if (bare == null) {
      // Spring makes a Flux of any subscription's value, but one of null has no element.
      boolean single =
          isSubscription(field) && !FieldType.isStream(spring.getReturnType().toClass());
      return single ? Mono.empty() : Mono.just(DataFetcherResult.newResult().build());
    }
    return bare != element && bare instanceof Publisher<?> more ? more : Mono.just(bare);
  }

  /**
   * Unwraps the Results in a value. Spring has already applied the exception handlers, so later
   * failures are passed to them here: a Spring Security exception in an Err, and a failing Mono,
   * Flux or future in an Ok.
   */
  private @Nullable Object unwrapContent(
      @Nullable Object content, int lists, DataFetchingEnvironment field) {
    Object bare;
    try {
      bare = replaceResults(content, lists, field);
    } catch (RuntimeException denial) {
      return handle(denial, field);
    }
    if (bare == content) {
      return content;
    }
    Object reactive = ReactiveAdapterRegistryHelper.toMonoOrFluxIfReactive(bare);
    if (reactive instanceof Mono<?> mono) {
      return unwrap(
          mono.cast(Object.class).onErrorResume(failure -> handle(failure, field)), field);
    }
    if (reactive instanceof Flux<?> flux) {
      return unwrap(
          flux.cast(Object.class).onErrorResume(failure -> handle(failure, field)), field);
    }
    return bare;
  }

  /**
   * Returns the value itself if there is no Result in it, unless it could be read only once.
   *
   * @param lists how many lists the schema nests from here on
   */
  private @Nullable Object replaceResults(
      @Nullable Object value, int lists, DataFetchingEnvironment field) {
    HeldResult held = types.heldIn(value);
    if (held != null) {
      Result.Err<?, ?> err = held.err();
      return err != null
          ? DataFetcherResult.newResult().error(errors.of(err, field)).build()
          : replaceResultsInside(held.plainValue(), lists, field);
    }
    return replaceResultsInside(value, lists, field);
  }

  private @Nullable Object replaceResultsInside(
      @Nullable Object value, int lists, DataFetchingEnvironment field) {
    if (value instanceof Optional<?> optional && optional.isPresent()) {
      Object bare = replaceResults(optional.get(), lists, field);
      return bare == optional.get() ? optional : bare;
    }
    // Where the schema has no list, an Iterable such as a Page is an object with fields.
    Object listed = lists > 0 ? asCollection(value) : value;
    if (listed instanceof Collection<?> elements) {
      List<@Nullable Object> replaced = new ArrayList<>(elements.size());
      boolean changed = false;
      for (Object element : elements) {
        Object bare = replaceResults(element, lists - 1, field);
        changed |= bare != element;
        replaced.add(bare);
      }
      return changed ? replaced : elements;
    }
    if (value instanceof DataFetcherResult<?> outer) {
      Object data = replaceResults(outer.getData(), lists, field);
      return data == outer.getData() ? outer : withData(outer, data);
    }
    return value;
  }

  /** Collects whatever else GraphQL Java takes for a list. */
  private static @Nullable Object asCollection(@Nullable Object value) {
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (value instanceof Stream<?> stream) {
      return stream.toList();
    }
    // Vavr's iterators are Iterable too, so this does not recurse.
    Object source =
        value instanceof Iterable<?> iterable && !(value instanceof Collection<?>)
            ? iterable.iterator()
            : value;
    if (source instanceof Iterator<?> iterator) {
      List<@Nullable Object> elements = new ArrayList<>();
      iterator.forEachRemaining(elements::add);
      return elements;
    }
    return value;
  }

  private static int listsIn(GraphQLType type) {
    return GraphQLTypeUtil.unwrapNonNull(type) instanceof GraphQLList list
        ? 1 + listsIn(list.getWrappedType())
        : 0;
  }

  /**
   * GraphQL Java does not unwrap nested DataFetcherResults, so the one for an Err is merged into
   * the one that the method returned.
   */
  private static DataFetcherResult<?> withData(DataFetcherResult<?> outer, @Nullable Object data) {
    if (data instanceof DataFetcherResult<?> inner) {
      return outer
          .map(old -> inner.getData())
          .transform(builder -> builder.errors(inner.getErrors()));
    }
    return outer.map(old -> data);
  }

  private Mono<Object> handle(Throwable failure, DataFetchingEnvironment field) {
    if (controller == null) {
      return Mono.error(failure);
    }
    return exceptions
        .resolve(failure, field, controller)
        .<Object>flatMap(
            resolved ->
                isSubscription(field)
                    ? Mono.error(new SubscriptionPublisherException(resolved, failure))
                    : Mono.just(DataFetcherResult.newResult().errors(resolved).build()))
        .switchIfEmpty(Mono.error(failure));
  }

  private static boolean isSubscription(DataFetchingEnvironment field) {
    return field.getParentType().equals(field.getGraphQLSchema().getSubscriptionType());
  }
}
