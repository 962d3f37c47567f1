package io.github.resultify.spring.cache;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import javax.cache.annotation.CacheKey;
import javax.cache.annotation.CacheResult;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CacheConfig;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.CachePut;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.http.ResponseEntity;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Result methods and their plain twins share one cache, under each {@code result.cache.store}. */
@ParameterizedClass
@CsvSource({
  "result, simple",
  "result, serializing",
  "result, caffeine",
  "value, simple",
  "value, serializing",
  "value, caffeine"
})
class CacheStoreTest {

  record Book(int id) implements Serializable {}

  /** One signature, in its plain form and with a Result. Both are given what to return. */
  record Pair(String name, UnaryOperator<Book> plain, UnaryOperator<Result<Book, String>> result) {}

  private static final Book BOOK = new Book(1);
  private static final Book OTHER = new Book(2);

  private static TestApp app;
  private static Shelf shelf;
  private static Cache cache;

  @Parameter(0)
  String store;

  @Parameter(1)
  String kind;

  @BeforeParameterizedClassInvocation
  static void start(String store, String kind) {
    app =
        TestApp.start(
            CacheGuardTest.Caches.class,
            Shelf.class,
            BookLoader.class,
            "kind=" + kind.replace("caffeine", "async-caffeine"),
            "result.cache.store=" + store,
            "spring.main.web-application-type=none");
    shelf = app.bean(Shelf.class);
    cache = app.bean(CacheManager.class).getCache("c");
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    app.close();
  }

  @BeforeEach
  void clear() {
    cache.clear();
  }

  private List<Pair> pairs() {
    List<Pair> pairs =
        new ArrayList<>(
            List.of(
                new Pair("bare", shelf::plain, shelf::result),
                new Pair("sync", shelf::plainSync, shelf::resultSync),
                new Pair(
                    "future",
                    book -> shelf.plainFuture(book).join(),
                    given -> shelf.resultFuture(given).join()),
                new Pair(
                    "sync future",
                    book -> shelf.plainFuture(book).join(),
                    given -> shelf.resultSyncFuture(given).join()),
                new Pair(
                    "mono",
                    book -> shelf.plainMono(book).block(),
                    given -> shelf.resultMono(given).block()),
                new Pair(
                    "sync mono",
                    book -> shelf.plainMono(book).block(),
                    given -> shelf.resultSyncMono(given).block()),
                new Pair(
                    "optional value",
                    book -> shelf.plainOptional(book).orElse(null),
                    given -> {
                      Result<Optional<Book>, String> found =
                          shelf.optionalValue(
                              given != null ? given.map(Optional::ofNullable) : null);
                      return found != null ? found.map(book -> book.orElse(null)) : null;
                    }),
                new Pair("inherited", shelf::plain, app.bean(BookLoader.class)::load),
                new Pair(
                    "jcache",
                    book -> shelf.plainJCache(1, book),
                    given -> shelf.resultJCache(1, given))));
    if (!kind.equals("serializing")) {
      pairs.add(
          new Pair(
              "entity",
              book -> shelf.plainEntity(book).getBody(),
              given -> shelf.resultEntity(given).getBody()));
    }
    return pairs;
  }

  private void forEachPairAndValue(BiConsumer<Pair, Book> check) {
    for (Pair pair : pairs()) {
      for (Book book : Arrays.asList(BOOK, null)) {
        cache.clear();
        assertThatCode(() -> check.accept(pair, book))
            .as("%s of %s", pair.name(), book)
            .doesNotThrowAnyException();
      }
    }
  }

  @Test
  void resultMethodReadsWhatItsTwinStored() {
    forEachPairAndValue(
        (pair, book) -> {
          pair.plain().apply(book);
          assertThat(pair.result().apply(ok(OTHER))).isEqualTo(ok(book));
        });
  }

  @Test
  void resultMethodReadsWhatItStoredAndStoresNoErr() {
    forEachPairAndValue(
        (pair, book) -> {
          if (pair.name().equals("optional value")
              && kind.equals("serializing")
              && store.equals("result")) {
            return; // An Ok of an Optional is not serializable.
          }
          assertThat(pair.result().apply(err("no"))).isEqualTo(err("no"));
          assertThat(pair.result().apply(ok(book))).isEqualTo(ok(book));
          assertThat(pair.result().apply(ok(OTHER))).isEqualTo(ok(book));
        });
  }

  @Test
  void resultMethodReadsAStoredOkAndAPlainPut() {
    cache.put(1, ok(BOOK));
    assertThat(
            List.of(
                shelf.result(ok(OTHER)),
                shelf.resultSync(ok(OTHER)),
                shelf.resultFuture(ok(OTHER)).join(),
                shelf.resultMono(ok(OTHER)).block()))
        .containsOnly(ok(BOOK));

    shelf.plainPut(OTHER);
    assertThat(shelf.result(ok(BOOK))).isEqualTo(ok(OTHER));
  }

  @Test
  void entryOfAnotherTypeIsNoOk() {
    cache.put(1, "another method's");
    assertThatThrownBy(() -> shelf.plain(BOOK)).isInstanceOf(ClassCastException.class);

    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> shelf.result(ok(BOOK)),
            () -> shelf.resultSync(ok(BOOK)),
            () -> shelf.resultFuture(ok(BOOK)).join(),
            () -> shelf.resultMono(ok(BOOK)).block())) {
      assertThatThrownBy(call).hasMessageContainingAll("Shelf.result", "Book", "java.lang.String");
    }
  }

  @Test
  void settingDecidesWhatIsStored() {
    shelf.result(ok(BOOK));
    assertThat(cache.get(1).get()).isEqualTo(store.equals("value") ? BOOK : ok(BOOK));
  }

  @Test
  void twinReadsAStoredValue() {
    Assumptions.assumeTrue(store.equals("value"));
    forEachPairAndValue(
        (pair, book) -> {
          pair.result().apply(ok(book));
          assertThat(pair.plain().apply(OTHER)).isEqualTo(book);
        });
  }

  @Test
  void nullInPlaceOfAResultNeverComesBackAsAnOk() {
    for (Pair pair : pairs()) {
      assertThat(pair.result().apply(null)).as(pair.name()).isNull();
      assertThat(pair.result().apply(null)).as(pair.name()).isNull();
    }
    assertThat(shelf.resultPut(null).block()).isNull();
    assertThat(shelf.resultPut(ok(null)).block()).isEqualTo(ok(null));
  }

  @Test
  void emptyOptionalAndAnOkOfNullStayApart() {
    for (Optional<Result<Book, String>> given :
        List.<Optional<Result<Book, String>>>of(
            Optional.empty(), Optional.of(ok(null)), Optional.of(ok(BOOK)))) {
      cache.clear();
      assertThat(shelf.optionalResult(given)).isEqualTo(given);
      assertThat(shelf.optionalResult(Optional.of(ok(OTHER)))).isEqualTo(given);
    }
  }

  @Test
  void okThatItsValueCannotStandForIsStoredWhole() {
    shelf.any(ok(BOOK));
    assertThat(shelf.any(OTHER)).isEqualTo(ok(BOOK));

    for (Object value :
        kind.equals("serializing")
            ? List.of(ok(BOOK.id()))
            : List.of(ok(BOOK), Flux.just(BOOK), completedFuture(BOOK))) {
      cache.clear();
      assertThat(shelf.anyValue(ok(value))).isEqualTo(ok(value));
      assertThat(shelf.anyValue(ok(OTHER))).isEqualTo(ok(value));
    }
  }

  @Test
  void expressionsSeeWhatIsStored() {
    if (store.equals("result")) {
      shelf.putByOk(ok(OTHER));
      assertThat(cache.get(2).get()).isEqualTo(ok(OTHER));
      return;
    }
    assertThat(shelf.unlessNull(ok(null))).isEqualTo(ok(null));
    assertThat(cache.get(1)).isNull();
    assertThat(shelf.putById(err("no"))).isEqualTo(err("no"));
    assertThat(shelf.putById(ok(OTHER))).isEqualTo(ok(OTHER));
    assertThat(cache.get(2).get()).isEqualTo(OTHER);
    assertThat(shelf.evictById(ok(OTHER)).block()).isEqualTo(ok(OTHER));
    assertThat(cache.get(2)).isNull();
  }

  static class Loader<R> {
    @Cacheable(cacheNames = "c", key = "1")
    R load(R given) {
      return given;
    }
  }

  static class BookLoader extends Loader<Result<Book, String>> {}

  @CacheConfig(cacheNames = "c")
  static class Shelf {
    @Cacheable(key = "1")
    Book plain(Book given) {
      return given;
    }

    @Cacheable(key = "1")
    Result<Book, String> result(Result<Book, String> given) {
      return given;
    }

    @Cacheable(key = "1", sync = true)
    Book plainSync(Book given) {
      return given;
    }

    @Cacheable(key = "1", sync = true)
    Result<Book, String> resultSync(Result<Book, String> given) {
      return given;
    }

    @Cacheable(key = "1")
    CompletableFuture<Book> plainFuture(Book given) {
      return completedFuture(given);
    }

    @Cacheable(key = "1")
    CompletableFuture<Result<Book, String>> resultFuture(Result<Book, String> given) {
      return completedFuture(given);
    }

    @Cacheable(key = "1", sync = true)
    CompletableFuture<Result<Book, String>> resultSyncFuture(Result<Book, String> given) {
      return completedFuture(given);
    }

    @Cacheable(key = "1")
    Mono<Book> plainMono(Book given) {
      return Mono.justOrEmpty(given);
    }

    @Cacheable(key = "1")
    Mono<Result<Book, String>> resultMono(Result<Book, String> given) {
      return Mono.justOrEmpty(given);
    }

    @Cacheable(key = "1", sync = true)
    Mono<Result<Book, String>> resultSyncMono(Result<Book, String> given) {
      return Mono.justOrEmpty(given);
    }

    @Cacheable(key = "1")
    Optional<Book> plainOptional(Book given) {
      return Optional.ofNullable(given);
    }

    @Cacheable(key = "1")
    Result<Optional<Book>, String> optionalValue(Result<Optional<Book>, String> given) {
      return given;
    }

    @Cacheable(key = "1")
    Optional<Result<Book, String>> optionalResult(Optional<Result<Book, String>> given) {
      return given;
    }

    @Cacheable(key = "1")
    ResponseEntity<Book> plainEntity(Book given) {
      return ResponseEntity.ok(given);
    }

    @Cacheable(key = "1")
    ResponseEntity<Result<Book, String>> resultEntity(Result<Book, String> given) {
      return ResponseEntity.ok(given);
    }

    @CacheResult(cacheName = "c")
    Book plainJCache(@CacheKey int id, Book given) {
      return given;
    }

    @CacheResult(cacheName = "c")
    Result<Book, String> resultJCache(@CacheKey int id, Result<Book, String> given) {
      return given;
    }

    @Cacheable(key = "1")
    Object any(Object given) {
      return given;
    }

    @Cacheable(key = "1")
    Result<Object, String> anyValue(Result<Object, String> given) {
      return given;
    }

    @CachePut(key = "1")
    Book plainPut(Book given) {
      return given;
    }

    @CachePut(key = "1")
    Mono<Result<Book, String>> resultPut(Result<Book, String> given) {
      return Mono.justOrEmpty(given);
    }

    @Cacheable(key = "1", unless = "#result == null")
    Result<Book, String> unlessNull(Result<Book, String> given) {
      return given;
    }

    @CachePut(key = "#result.unwrap().id")
    Result<Book, String> putByOk(Result<Book, String> given) {
      return given;
    }

    @CachePut(key = "#result.id")
    Result<Book, String> putById(Result<Book, String> given) {
      return given;
    }

    @CacheEvict(key = "#result.id")
    Mono<Result<Book, String>> evictById(Result<Book, String> given) {
      return Mono.just(given);
    }
  }
}
