package io.github.resultify.spring.cache;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.ObjectInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;

/** Users keep these bytes in their caches. Never rewrite a sample. */
class StoredEntryTest {

  @EnableCaching
  static class Lookups {
    @Cacheable("c")
    Result<Result<String, String>, String> find(int id) {
      return ok(ok("fresh"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"result", "value"})
  void okOfAnErrThatAnOlderVersionCachedStillOpens(String store) throws Exception {
    CacheManager caches = new ConcurrentMapCacheManager();
    try (ObjectInputStream in =
        new ObjectInputStream(
            getClass().getResourceAsStream("/stored/format-3-nested-entry.ser"))) {
      caches.getCache("c").put(1, in.readObject());
    }
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withPropertyValues("result.cache.store=" + store)
        .withBean(CacheManager.class, () -> caches)
        .withUserConfiguration(Lookups.class)
        .run(
            context ->
                assertThat(context.getBean(Lookups.class).find(1)).isEqualTo(ok(err("gone"))));
  }
}
