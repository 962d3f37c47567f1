package io.github.resultify.spring.cache;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCache;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;

class ForeignCacheTest {

  /** Reports a failed load without its cause, as a remote cache may. */
  static class Forgetful extends ConcurrentMapCache {
    Forgetful(String name) {
      super(name);
    }

    @Override
    public <T> T get(Object key, Callable<T> loader) {
      try {
        return super.get(key, loader);
      } catch (ValueRetrievalException failure) {
        throw new IllegalStateException("The load failed");
      }
    }
  }

  @EnableCaching
  static class Caches {
    @Bean
    CacheManager caches() {
      return new ConcurrentMapCacheManager() {
        @Override
        protected Cache createConcurrentMapCache(String name) {
          return new Forgetful(name);
        }
      };
    }
  }

  static class Store {
    @Cacheable(cacheNames = "c", key = "1", sync = true)
    Result<String, String> get(Result<String, String> result) {
      return result;
    }
  }

  @Test
  void errComesBackFromACacheThatLosesTheCause() {
    try (TestApp app =
        TestApp.start(Caches.class, Store.class, "spring.main.web-application-type=none")) {
      Store store = app.bean(Store.class);

      assertThat(List.of(store.get(err("no")), store.get(ok("a")), store.get(err("no"))))
          .containsExactly(err("no"), ok("a"), ok("a"));
    }
  }
}
