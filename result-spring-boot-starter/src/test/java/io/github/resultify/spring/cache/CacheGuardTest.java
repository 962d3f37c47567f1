package io.github.resultify.spring.cache;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CacheConfig;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.CachePut;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.CachingConfigurer;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.interceptor.CacheErrorHandler;
import org.springframework.cache.interceptor.LoggingCacheErrorHandler;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import reactor.core.publisher.Mono;

@ParameterizedClass
@ValueSource(strings = {"simple", "serializing", "caffeine", "async-caffeine"})
class CacheGuardTest {

  private static final Result<String, String> OK = ok("value");
  private static final Result<String, String> ERR = err("no");

  @Parameter String kind;

  private TestApp app;
  private Store store;

  @BeforeEach
  void start() {
    app =
        TestApp.start(
            Caches.class, Store.class, "kind=" + kind, "spring.main.web-application-type=none");
    store = app.bean(Store.class);
  }

  @AfterEach
  void stop() {
    app.close();
  }

  private boolean isCached() {
    return app.bean(CacheManager.class).getCache("c").get(1) != null;
  }

  private void errThenOkThenHit(Function<Result<String, String>, Object> call) {
    LogCapture log =
        LogCapture.of(
            () -> {
              assertThat(call.apply(ERR)).isSameAs(ERR);
              assertThat(isCached()).isFalse();
              assertThat(call.apply(OK)).isEqualTo(OK);
              assertThat(call.apply(ERR)).isEqualTo(OK);
            });
    assertThat(store.calls()).isEqualTo(2);
    assertThat(log.alarms()).isEmpty();
    app.bean(CacheManager.class).getCache("c").clear();
    store.reset();
  }

  @Test
  void cacheableStoresOnlyAnOk() {
    errThenOkThenHit(result -> store.plain(() -> result));
    errThenOkThenHit(result -> store.sync(() -> result));
    errThenOkThenHit(result -> store.asRecord((Record) result));
    errThenOkThenHit(result -> store.optional(result).orElseThrow());
    if (!kind.equals("serializing")) {
      errThenOkThenHit(result -> store.entity(result).getBody());
    }
  }

  @Test
  void futuresStoreOnlyAnOk() {
    Assumptions.assumeFalse(
        kind.equals("caffeine"), "Spring needs Caffeine's async mode for futures");
    errThenOkThenHit(result -> store.future(completedFuture(result)).join());
    errThenOkThenHit(result -> store.syncFuture(completedFuture(result)).join());
    errThenOkThenHit(result -> store.mono(result).block());
  }

  @Test
  void concurrentCallersOfASyncMethodEachGetTheErr() {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    CountDownLatch started = new CountDownLatch(8);
    LogCapture log =
        LogCapture.of(
            () -> {
              List<CompletableFuture<Result<String, String>>> results =
                  IntStream.range(0, 8)
                      .mapToObj(
                          i ->
                              CompletableFuture.supplyAsync(
                                  () -> {
                                    started.countDown();
                                    return store.sync(
                                        () -> Result.run(started::await).isOk() ? ERR : OK);
                                  },
                                  threads))
                      .toList();
              assertThat(results).map(CompletableFuture::join).containsOnly(ERR);
            });
    threads.shutdown();
    assertThat(log.alarms()).isEmpty();
    assertThat(isCached()).isFalse();
  }

  @Test
  void callersThatShareOnePendingLoadEachGetItsErr() {
    Assumptions.assumeTrue(
        kind.equals("async-caffeine"), "Only this cache shares a pending future");
    CompletableFuture<Result<String, String>> load = new CompletableFuture<>();
    LogCapture log =
        LogCapture.of(
            () -> {
              var callers =
                  List.of(store.syncFuture(load), store.syncFuture(load), store.future(load));
              load.complete(ERR);
              assertThat(callers).map(CompletableFuture::join).containsOnly(ERR);
            });
    assertThat(store.calls()).isEqualTo(1);
    assertThat(log.alarms()).isEmpty();
    assertThat(isCached()).isFalse();
  }

  @Test
  void nullPassesAsBefore() {
    store.put(OK);

    assertThat(store.<Object>evict(null)).isNull();
    assertThat(isCached()).isFalse();
  }

  @Test
  void exceptionsPassAsBefore() {
    IllegalStateException failure = new IllegalStateException();
    assertThatThrownBy(
            () ->
                store.sync(
                    () -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    assertThatThrownBy(store.putLater(failedFuture(failure))::join).hasCause(failure);
  }

  @Test
  void errNeitherReplacesNorEvicts() {
    store.put(OK);
    assertThat(
            List.of(store.put(ERR), store.evict(ERR), store.putLater(completedFuture(ERR)).join()))
        .containsOnly(ERR);
    assertThat(store.plain(() -> ERR)).isEqualTo(OK);
    store.evict(OK);
    assertThat(isCached()).isFalse();
  }

  @CommitOnErr
  record Counted() {}

  @Test
  void evictionFiresWithCommitOnErrOrBeforeInvocationAndStillNothingIsStored() {
    for (Supplier<Result<?, ?>> call :
        List.<Supplier<Result<?, ?>>>of(
            store::evictFirst, store::committing, () -> store.evict(err(new Counted())))) {
      store.put(OK);
      assertThat(call.get().isErr()).isTrue();
      assertThat(isCached()).isFalse();
    }
    assertThat(app.bean(CacheManager.class).getCache("other").get(1)).isNull();
  }

  @CacheConfig(cacheNames = "c")
  static class Store {
    private final AtomicInteger calls = new AtomicInteger();

    int calls() {
      return calls.get();
    }

    void reset() {
      calls.set(0);
    }

    private <T> T count(T value) {
      calls.incrementAndGet();
      return value;
    }

    @Cacheable(key = "1")
    Result<String, String> plain(Supplier<Result<String, String>> body) {
      return count(body.get());
    }

    @Cacheable(key = "1", sync = true)
    Result<String, String> sync(Supplier<Result<String, String>> body) {
      return count(body.get());
    }

    @Cacheable(key = "1")
    Record asRecord(Record result) {
      return count(result);
    }

    @Cacheable(key = "1")
    Optional<Result<String, String>> optional(Result<String, String> result) {
      return count(Optional.of(result));
    }

    @Cacheable(key = "1")
    ResponseEntity<?> entity(Result<String, String> result) {
      return count(ResponseEntity.ok(result));
    }

    @Cacheable(key = "1")
    CompletableFuture<Result<String, String>> future(
        CompletableFuture<Result<String, String>> future) {
      return count(future);
    }

    @Cacheable(key = "1", sync = true)
    CompletableFuture<Result<String, String>> syncFuture(
        CompletableFuture<Result<String, String>> future) {
      return count(future);
    }

    @Cacheable(key = "1")
    Mono<Result<String, String>> mono(Result<String, String> result) {
      return count(Mono.just(result));
    }

    @CachePut(key = "1")
    Result<String, String> put(Result<String, String> result) {
      return result;
    }

    @CachePut(key = "1")
    CompletableFuture<Result<String, String>> putLater(
        CompletableFuture<Result<String, String>> future) {
      return future;
    }

    @CacheEvict(key = "1")
    <R> R evict(R result) {
      return result;
    }

    @CacheEvict(key = "1", beforeInvocation = true)
    Result<String, String> evictFirst() {
      return ERR;
    }

    @CacheEvict(key = "1")
    @CachePut(cacheNames = "other", key = "1")
    @CommitOnErr
    Result<String, String> committing() {
      return ERR;
    }
  }

  @EnableCaching
  static class Caches implements CachingConfigurer {
    @Bean
    CacheManager caches(@Value("${kind}") String kind) {
      if (kind.endsWith("caffeine")) {
        CaffeineCacheManager caffeine = new CaffeineCacheManager();
        caffeine.setAsyncCacheMode(kind.startsWith("async"));
        return caffeine;
      }
      ConcurrentMapCacheManager simple = new ConcurrentMapCacheManager();
      simple.setStoreByValue(kind.equals("serializing"));
      return simple;
    }

    /** Logs and swallows, so it would both show a carrier and lose it. */
    @Override
    public CacheErrorHandler errorHandler() {
      return new LoggingCacheErrorHandler(true);
    }
  }
}
