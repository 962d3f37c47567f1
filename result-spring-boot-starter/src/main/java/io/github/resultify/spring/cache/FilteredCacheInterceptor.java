package io.github.resultify.spring.cache;

import static java.util.Objects.requireNonNull;

import io.github.resultify.internal.Stages;
import io.github.resultify.spring.internal.advice.CarrierFuture;
import io.github.resultify.spring.internal.advice.ErrCarrier;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.cache.interceptor.CacheOperation;

/** A copy of the application's cache interceptor that runs some of its operations. */
final class FilteredCacheInterceptor extends CacheInterceptor {

  FilteredCacheInterceptor(
      CacheInterceptor spring, Predicate<CacheOperation> filter, BeanFactory beans) {
    configure(
        () -> new ErrCarrier.Bypass(spring.getErrorHandler()),
        spring::getKeyGenerator,
        spring::getCacheResolver,
        null);
    setCacheOperationSource(
        (method, type) -> operationsOf(spring, method, type).filter(filter).toList());
    setBeanFactory(beans);
    afterSingletonsInstantiated();
  }

  static Stream<CacheOperation> operationsOf(
      CacheInterceptor spring, Method method, @Nullable Class<?> type) {
    Collection<CacheOperation> operations =
        requireNonNull(spring.getCacheOperationSource()).getCacheOperations(method, type);
    return operations != null ? operations.stream() : Stream.empty();
  }

  /**
   * In async mode, Caffeine runs a blocking load in its own future, and logs the {@link ErrCarrier}
   * that fails it. A {@link CarrierFuture} avoids that log entry, and each key is still loaded only
   * once.
   */
  @Override
  protected <T> @Nullable T doGet(Cache cache, Object key, Callable<T> loader) {
    if (!cache
        .getNativeCache()
        .getClass()
        .getName()
        .startsWith("com.github.benmanes.caffeine.cache.LocalAsync")) {
      return super.doGet(cache, key, loader);
    }
    CompletableFuture<T> load = new CarrierFuture<>();
    AtomicBoolean loadedHere = new AtomicBoolean();
    CompletableFuture<T> shared =
        cache.retrieve(
            key,
            () -> {
              loadedHere.set(true);
              return load;
            });
    if (loadedHere.get()) {
      try {
        load.complete(loader.call());
      } catch (Throwable failure) {
        load.completeExceptionally(failure);
      }
    }
    try {
      return shared.join();
    } catch (CompletionException | CancellationException failure) {
      throw new Cache.ValueRetrievalException(key, loader, Stages.causeOf(failure));
    }
  }
}
