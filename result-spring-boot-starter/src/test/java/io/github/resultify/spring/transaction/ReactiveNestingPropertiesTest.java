package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.transaction.NestingPropertiesTest.Call;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;
import org.springframework.transaction.annotation.Propagation;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The two promises about writes, over the blocking test's random trees, on PostgreSQL. */
class ReactiveNestingPropertiesTest {

  private static TestApp app;

  private final Set<Integer> written = ConcurrentHashMap.newKeySet();

  private final Set<Integer> mayBeLost = ConcurrentHashMap.newKeySet();

  private final Set<Integer> mayOutliveCaller = ConcurrentHashMap.newKeySet();

  @BeforeContainer
  static void start() {
    app = ReactiveWork.start();
  }

  @AfterContainer
  static void stop() {
    app.close();
  }

  @Provide
  Arbitrary<Call> calls() {
    return new NestingPropertiesTest().calls();
  }

  @Property(seed = "9457", tries = 500)
  void okLosesNoWritesAndErrCommitsNone(@ForAll("calls") Call root) {
    Stream.of(written, mayBeLost, mayOutliveCaller).forEach(Set::clear);

    String seen =
        run(root)
            .map(
                result ->
                    result.match(
                        value -> "ok", error -> error instanceof Work.Counted ? "counted" : "err"))
            .onErrorReturn("exception")
            .block();

    List<Integer> committed = ReactiveWork.drain(app);
    if (seen.equals("ok")) {
      assertThat(committed)
          .containsAll(written.stream().filter(id -> !mayBeLost.contains(id)).toList());
    } else if (seen.equals("err")) {
      assertThat(committed).isSubsetOf(mayOutliveCaller);
    }
    Statistics.collect(seen);
    Statistics.coverage(
        coverage ->
            Stream.of("ok", "err")
                .forEach(kind -> coverage.check(kind).count(count -> count > 60)));
  }

  private Mono<Result<String, Object>> run(Call call) {
    return Mono.defer(
        () -> {
          int first = written.size();
          ReactiveWork work =
              call.captured()
                  ? app.bean(ReactiveWork.Capturing.class)
                  : (ReactiveWork) app.bean("reactiveWork");
          return ReactiveWork.run(work, call.propagation(), Mono.defer(() -> body(call)))
              .doOnNext(
                  result ->
                      ended(
                          call,
                          first,
                          result.isOk(),
                          result.match(value -> false, error -> !(error instanceof Work.Counted))))
              .doOnError(failure -> ended(call, first, false, !(failure instanceof IOException)));
        });
  }

  private void ended(Call call, int first, boolean succeeded, boolean undone) {
    List<Integer> own = IntStream.range(first, written.size()).boxed().toList();
    if (!succeeded
        && (call.propagation() == Propagation.REQUIRES_NEW
            || call.propagation() == Propagation.NESTED)) {
      mayBeLost.addAll(own);
    }
    if (!undone && call.propagation() == Propagation.REQUIRES_NEW) {
      mayOutliveCaller.addAll(own);
    }
  }

  private Mono<Result<String, Object>> body(Call call) {
    int id = written.size();
    written.add(id);
    return ReactiveWork.add(app, id)
        .thenMany(
            Flux.fromIterable(call.children())
                .concatMap(
                    child ->
                        call.passesOn()
                            ? run(child).filter(Result::isErr)
                            : run(child)
                                .onErrorComplete()
                                .then(Mono.<Result<String, Object>>empty()),
                    0))
        .next()
        .switchIfEmpty(
            Mono.defer(
                () ->
                    switch (call.ending()) {
                      case OK -> Mono.just(ok("done"));
                      case ERR -> Mono.just(err("no"));
                      case COUNTED_ERR -> Mono.just(err(new Work.Counted()));
                      case UNCHECKED -> Mono.error(new IllegalStateException());
                      case CHECKED -> Mono.error(new IOException());
                    }));
  }
}
