package io.github.resultify.spring.twin.graphql;

import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import io.github.resultify.Result;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.ContextValue;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A controller method for each return type, in its plain and its Result form. The methods map the
 * fields of schema interfaces, so each serves as a query, mutation, nested field and subscription.
 */
final class Catalogue {

  private Catalogue() {}

  public record Item(String name) {}

  public record Parent(int id) {}

  abstract static class Shared {
    @QueryMapping
    Parent parent() {
      return new Parent(1);
    }

    /** Shows whether the local context of a DataFetcherResult has arrived. */
    @SchemaMapping
    String context(Item item, DataFetchingEnvironment field) {
      return field.getLocalContext();
    }
  }

  @Controller
  static class PlainForm extends Shared {
    @SchemaMapping(typeName = "One")
    Item bare(@ContextValue Ending ending) {
      return ending.plain();
    }

    @SchemaMapping(typeName = "One")
    Object object(@ContextValue Ending ending) {
      return ending.plain();
    }

    @SchemaMapping(typeName = "One")
    Optional<Item> optional(@ContextValue Ending ending) {
      return Optional.ofNullable(ending.plain());
    }

    @SchemaMapping(typeName = "One")
    CompletableFuture<Item> future(@ContextValue Ending ending) {
      return CompletableFuture.supplyAsync(ending::plain, Runnable::run);
    }

    @SchemaMapping(typeName = "One")
    Mono<Item> mono(@ContextValue Ending ending) {
      return Mono.fromSupplier(ending::plain);
    }

    @SchemaMapping(typeName = "One")
    Mono<Object> monoOfObject(@ContextValue Ending ending) {
      return Mono.fromSupplier(ending::plain);
    }

    @SchemaMapping(typeName = "One")
    DataFetcherResult<Item> fetcherResult(@ContextValue Ending ending) {
      return withContext(ending.plain());
    }

    @SchemaMapping(typeName = "One")
    DataFetcherResult<Item> fetcherResultInside(@ContextValue Ending ending) {
      return withContext(ending.plain());
    }

    @SchemaMapping(typeName = "One")
    Mono<Item> monoInside(@ContextValue Ending ending) {
      return ending.later(ending.plainAtFirst());
    }

    @SchemaMapping(typeName = "One")
    CompletableFuture<Item> futureInside(@ContextValue Ending ending) {
      return ending.later(ending.plainAtFirst()).toFuture();
    }

    @SchemaMapping(typeName = "Many")
    Flux<Item> fluxInside(@ContextValue Ending ending) {
      return ending.later(ending.plainAtFirst()).flux();
    }

    @SubscriptionMapping("fluxInside")
    Flux<Item> fluxInsideEvents(@ContextValue Ending ending) {
      return fluxInside(ending);
    }

    @SchemaMapping(typeName = "Many")
    List<Item> list(@ContextValue Ending ending) {
      return Collections.singletonList(ending.plain());
    }

    @SchemaMapping(typeName = "Many")
    List<Object> listOfObject(@ContextValue Ending ending) {
      return Collections.singletonList(ending.plain());
    }

    @SchemaMapping(typeName = "Many")
    Flux<Item> flux(@ContextValue Ending ending) {
      return Mono.fromSupplier(ending::plain).flux();
    }

    @SubscriptionMapping("flux")
    Flux<Item> fluxEvents(@ContextValue Ending ending) {
      return flux(ending);
    }

    @BatchMapping
    List<Item> batchList(List<Parent> parents, @ContextValue Ending ending) {
      return list(ending);
    }

    @BatchMapping
    Mono<Map<Parent, Item>> batchMap(List<Parent> parents, @ContextValue Ending ending) {
      return Mono.fromSupplier(() -> Collections.singletonMap(parents.get(0), ending.plain()));
    }

    @BatchMapping
    Map<Parent, Object> batchOfObject(List<Parent> parents, @ContextValue Ending ending) {
      return Collections.singletonMap(parents.get(0), ending.plain());
    }
  }

  @Controller
  static class ResultForm extends Shared {
    @SchemaMapping(typeName = "One")
    Result<Item, Object> bare(@ContextValue Ending ending) {
      return ending.result();
    }

    @SchemaMapping(typeName = "One")
    Object object(@ContextValue Ending ending) {
      return ending.result();
    }

    @SchemaMapping(typeName = "One")
    Optional<Result<Item, Object>> optional(@ContextValue Ending ending) {
      return Optional.of(ending.result());
    }

    @SchemaMapping(typeName = "One")
    CompletableFuture<Result<Item, Object>> future(@ContextValue Ending ending) {
      return CompletableFuture.supplyAsync(ending::result, Runnable::run);
    }

    @SchemaMapping(typeName = "One")
    Mono<Result<Item, Object>> mono(@ContextValue Ending ending) {
      return Mono.fromSupplier(ending::result);
    }

    @SchemaMapping(typeName = "One")
    Mono<Object> monoOfObject(@ContextValue Ending ending) {
      return Mono.fromSupplier(ending::result);
    }

    @SchemaMapping(typeName = "One")
    DataFetcherResult<Result<Item, Object>> fetcherResult(@ContextValue Ending ending) {
      return withContext(ending.result());
    }

    @SchemaMapping(typeName = "One")
    Result<DataFetcherResult<Item>, Object> fetcherResultInside(@ContextValue Ending ending) {
      return ending.result().map(Catalogue::withContext);
    }

    @SchemaMapping(typeName = "One")
    Result<Mono<Item>, Object> monoInside(@ContextValue Ending ending) {
      return ending.resultAtFirst().map(ending::later);
    }

    @SchemaMapping(typeName = "One")
    Result<CompletableFuture<Item>, Object> futureInside(@ContextValue Ending ending) {
      return ending.resultAtFirst().map(item -> ending.later(item).toFuture());
    }

    @SchemaMapping(typeName = "Many")
    Result<Flux<Item>, Object> fluxInside(@ContextValue Ending ending) {
      return ending.resultAtFirst().map(item -> ending.later(item).flux());
    }

    @SubscriptionMapping("fluxInside")
    Result<Flux<Item>, Object> fluxInsideEvents(@ContextValue Ending ending) {
      return fluxInside(ending);
    }

    @SchemaMapping(typeName = "Many")
    List<Result<Item, Object>> list(@ContextValue Ending ending) {
      return List.of(ending.result());
    }

    @SchemaMapping(typeName = "Many")
    List<Object> listOfObject(@ContextValue Ending ending) {
      return List.of(ending.result());
    }

    @SchemaMapping(typeName = "Many")
    Flux<Result<Item, Object>> flux(@ContextValue Ending ending) {
      return Mono.fromSupplier(ending::result).filter(Catalogue::isNotEmpty).flux();
    }

    @SubscriptionMapping("flux")
    Flux<Result<Item, Object>> fluxEvents(@ContextValue Ending ending) {
      return flux(ending);
    }

    @BatchMapping
    List<Result<Item, Object>> batchList(List<Parent> parents, @ContextValue Ending ending) {
      return list(ending);
    }

    @BatchMapping
    Mono<Map<Parent, Result<Item, Object>>> batchMap(
        List<Parent> parents, @ContextValue Ending ending) {
      return Mono.fromSupplier(() -> Collections.singletonMap(parents.get(0), ending.result()));
    }

    @BatchMapping
    Map<Parent, Object> batchOfObject(List<Parent> parents, @ContextValue Ending ending) {
      return Collections.singletonMap(parents.get(0), ending.result());
    }
  }

  private static <T> DataFetcherResult<T> withContext(T data) {
    return DataFetcherResult.<T>newResult().data(data).localContext("local").build();
  }

  /** A plain Flux has no counterpart to an element that is an empty Ok. */
  private static boolean isNotEmpty(Result<Item, Object> result) {
    return result.isErr() || result.unwrap() != null;
  }
}
