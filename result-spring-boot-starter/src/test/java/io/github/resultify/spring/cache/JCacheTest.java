package io.github.resultify.spring.cache;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.List;
import java.util.stream.Stream;
import javax.cache.annotation.CacheKey;
import javax.cache.annotation.CachePut;
import javax.cache.annotation.CacheRemove;
import javax.cache.annotation.CacheResult;
import javax.cache.annotation.CacheValue;
import javax.cache.configuration.MutableConfiguration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.jcache.JCacheCacheManager;
import org.springframework.context.annotation.Bean;

class JCacheTest {

  private static final Result<String, String> ERR = err("no");

  @AutoClose
  private final TestApp app =
      TestApp.start(Caches.class, Store.class, "spring.main.web-application-type=none");

  private final Store store = app.bean(Store.class);

  @EnableCaching
  static class Caches {
    @Bean
    javax.cache.CacheManager provider() {
      javax.cache.CacheManager caches =
          new com.github.benmanes.caffeine.jcache.spi.CaffeineCachingProvider().getCacheManager();
      Stream.of("c", "failures")
          .forEach(
              name ->
                  caches.createCache(name, new MutableConfiguration<>().setStoreByValue(false)));
      return caches;
    }

    @Bean
    CacheManager cacheManager(javax.cache.CacheManager provider) {
      return new JCacheCacheManager(provider);
    }
  }

  static class Store {
    @CacheResult(cacheName = "c", exceptionCacheName = "failures")
    Result<String, String> get(@CacheKey int id, Result<String, String> given) {
      return given;
    }

    @CacheResult(cacheName = "c", exceptionCacheName = "failures")
    Result<String, String> fail(@CacheKey int id, String message) {
      throw new IllegalStateException(message);
    }

    @CommitOnErr
    @CacheResult(cacheName = "c")
    Result<String, String> getCommitting(@CacheKey int id) {
      return ERR;
    }

    @CachePut(cacheName = "c")
    Result<String, String> put(@CacheKey int id, @CacheValue Result<String, String> value) {
      return ERR;
    }

    @CacheRemove(cacheName = "c")
    Result<String, String> remove(int id) {
      return ERR;
    }

    @CommitOnErr
    @CacheRemove(cacheName = "c")
    Result<String, String> removeCommitting(int id) {
      return ERR;
    }
  }

  @Test
  void errIsInNeitherCache() {
    assertThat(
            List.of(
                store.get(1, ERR),
                store.getCommitting(1),
                store.get(1, ok("a")),
                store.get(1, ERR)))
        .containsExactly(ERR, ERR, ok("a"), ok("a"));
  }

  @Test
  void errNeitherPutsNorRemovesUnlessItCommits() {
    assertThat(
            List.of(
                store.get(1, ok("a")),
                store.put(1, ok("b")),
                store.remove(1),
                store.get(1, ok("c"))))
        .containsExactly(ok("a"), ERR, ERR, ok("a"));
    assertThat(List.of(store.removeCommitting(1), store.get(1, ok("d"))))
        .containsExactly(ERR, ok("d"));
  }

  @Test
  void exceptionStillGoesToTheExceptionCache() {
    assertThatThrownBy(() -> store.fail(1, "first"))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("first");
    assertThatThrownBy(() -> store.fail(1, "second")).hasMessage("first");
  }
}
