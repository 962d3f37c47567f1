package io.github.resultify.spring.internal.advice;

import io.github.resultify.spring.internal.error.Throwables;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;
import org.springframework.cache.interceptor.CacheErrorHandler;

/**
 * Takes an Err past the cache interceptor, which stores any value but no exception. It is a {@link
 * CancellationException} because Caffeine logs every other failure of an asynchronous load.
 */
public final class ErrCarrier extends CancellationException {

  /** What the method returned: the Err, or an entity around it. */
  public final transient Object returned;

  public ErrCarrier(Object returned) {
    super("An Err is not cached");
    this.returned = returned;
  }

  public static @Nullable ErrCarrier in(Throwable failure) {
    return (ErrCarrier)
        Throwables.chain(failure).filter(ErrCarrier.class::isInstance).findFirst().orElse(null);
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }

  /**
   * Keeps a carrier from the application's handler, which might log it or call the method again.
   */
  public record Bypass(CacheErrorHandler handler) implements CacheErrorHandler {
    @Override
    public void handleCacheGetError(RuntimeException exception, Cache cache, Object key) {
      if (in(exception) != null) {
        throw exception;
      }
      handler.handleCacheGetError(exception, cache, key);
    }

    @Override
    public void handleCachePutError(
        RuntimeException exception, Cache cache, Object key, @Nullable Object value) {
      handler.handleCachePutError(exception, cache, key, value);
    }

    @Override
    public void handleCacheEvictError(RuntimeException exception, Cache cache, Object key) {
      handler.handleCacheEvictError(exception, cache, key);
    }

    @Override
    public void handleCacheClearError(RuntimeException exception, Cache cache) {
      handler.handleCacheClearError(exception, cache);
    }
  }
}
