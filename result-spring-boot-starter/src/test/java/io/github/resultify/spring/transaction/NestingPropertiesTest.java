package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;
import org.springframework.transaction.annotation.Propagation;

/** The two promises about writes, over random trees of transactional calls. */
class NestingPropertiesTest {

  enum Ending {
    OK,
    ERR,
    COUNTED_ERR,
    UNCHECKED,
    CHECKED
  }

  record Call(
      Propagation propagation,
      boolean captured,
      boolean passesOn,
      Ending ending,
      List<Call> children) {}

  private static TestApp app;

  private final Set<Integer> written = new HashSet<>();
  private final Set<Integer> mayBeLost = new HashSet<>();
  private final Set<Integer> mayOutliveCaller = new HashSet<>();

  @BeforeContainer
  static void start() {
    app = Ledger.start("H2", "JDBC");
  }

  @AfterContainer
  static void stop() {
    app.close();
  }

  @Provide
  Arbitrary<Call> calls() {
    return calls(3, Arbitraries.just(Propagation.REQUIRED));
  }

  private static Arbitrary<Call> calls(int depth, Arbitrary<Propagation> propagations) {
    Arbitrary<List<Call>> children =
        depth == 0
            ? Arbitraries.just(List.of())
            : calls(
                    depth - 1,
                    Arbitraries.of(
                        Propagation.REQUIRED,
                        Propagation.SUPPORTS,
                        Propagation.MANDATORY,
                        Propagation.REQUIRES_NEW,
                        Propagation.NESTED))
                .list()
                .ofMaxSize(2);
    Arbitrary<Ending> endings =
        Arbitraries.oneOf(Arbitraries.just(Ending.OK), Arbitraries.of(Ending.class));
    return Combinators.combine(
            propagations,
            Arbitraries.of(true, false),
            Arbitraries.of(true, false),
            endings,
            children)
        .as(Call::new);
  }

  @Property(seed = "9457", tries = 1500)
  void okLosesNoWritesAndErrCommitsNone(@ForAll("calls") Call root) {
    Stream.of(written, mayBeLost, mayOutliveCaller).forEach(Set::clear);
    Result<String, Object> result = Result.from(() -> run(root)).unwrapOr(null);
    List<Integer> committed = app.bean(Ledger.class).drain();
    String seen =
        result == null
            ? "exception"
            : result.match(value -> "ok", error -> isCounted(error) ? "counted" : "err");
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
                .forEach(kind -> coverage.check(kind).count(count -> count > 200)));
  }

  private static boolean isCounted(Object error) {
    return error instanceof Work.Counted;
  }

  private Result<String, Object> run(Call call) throws Exception {
    int first = written.size();
    boolean succeeded = false;
    boolean undone = true;
    try {
      Result<String, Object> result =
          Work.run(
              call.captured() ? app.bean(Work.Capturing.class) : (Work) app.bean("work"),
              call.propagation(),
              () -> body(call));
      succeeded = result.isOk();
      undone = result.match(value -> false, error -> !isCounted(error));
      return result;
    } catch (IOException commitsAsInPlainSpring) {
      undone = false;
      throw commitsAsInPlainSpring;
    } finally {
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
  }

  private Result<String, Object> body(Call call) throws Exception {
    app.bean(Ledger.class).add(written.size());
    written.add(written.size());
    for (Call child : call.children()) {
      Result<Result<String, Object>, Exception> outcome = Result.from(() -> run(child));
      if (call.passesOn() && outcome.unwrapOrThrow(exception -> exception).isErr()) {
        return outcome.unwrap();
      }
    }
    return switch (call.ending()) {
      case OK -> ok("done");
      case ERR -> err("no");
      case COUNTED_ERR -> err(new Work.Counted());
      case UNCHECKED -> throw new IllegalStateException();
      case CHECKED -> throw new IOException();
    };
  }
}
