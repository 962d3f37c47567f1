package io.github.resultify.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.CompilationTestHelper;
import com.google.errorprone.bugpatterns.BugChecker;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

/** In these sources, a line that starts with ! must be reported, and no other. */
class ChecksTest {

  private static void compile(
      Class<? extends BugChecker> check, String mend, String members, String... flags) {
    String source =
        """
        package shop.api;
        import static org.mockito.Mockito.*;
        import static org.assertj.core.api.Assertions.*;
        import io.github.resultify.Result;
        import java.util.*;
        import java.util.concurrent.*;
        import java.util.function.*;
        abstract class Test {
        abstract Result<String, String> save();
        abstract CompletableFuture<Result<String, String>> later();
        """
            + members.replaceAll("(?m)^!", "// BUG: Diagnostic contains: " + mend + "\n")
            + "}";
    CompilationTestHelper.newInstance(check, ChecksTest.class)
        .setArgs(flags)
        .addSourceLines("Test.java", source)
        .doTest();
  }

  @Test
  void everyCheckIsRegistered() {
    assertThat(ServiceLoader.load(BugChecker.class))
        .map(BugChecker::canonicalName)
        .contains(
            "ResultIgnored",
            "ResultNull",
            "ResultRequired",
            "ResultUnwrap",
            "ResultUnread",
            "ResultNested",
            "ResultSelfCall",
            "ResultNotOptional");
  }

  @Test
  void droppedResultsAreReported() {
    compile(
        ResultIgnored.class,
        "'unused'",
        """
        void dropped(List<Test> all, Supplier<Result<String, String>> supplier, Future<? extends Result<?, ?>> future) throws Exception {
        ! save();
        ! save().map(String::length);
        ! later();
        ! later().join();
        ! future.get();
        ! supplier.get();
        ! new Result.Ok<>(1);
        ! all.forEach(Test::save);
        ! all.forEach(Test::later);
        ! all.forEach(test -> test.save());
        ! Runnable generic = supplier::get;
        ! CompletableFuture.runAsync(this::save);
        ! CompletableFuture.supplyAsync(this::save);
        }
        """);
  }

  @Test
  void usedResultsAndTestIdiomsAreNot() {
    compile(
        ResultIgnored.class,
        "",
        """
        @interface CanIgnoreReturnValue {}
        @CanIgnoreReturnValue abstract Result<String, String> optional();
        Result<String, String> used(Test mock, Map<String, Result<String, String>> map) {
          var unused = save();
          Supplier<Result<String, String>> supplier = this::save;
          later().thenAccept(System.out::println);
          optional();
          map.put("", save());
          Objects.requireNonNull(unused);
          verify(mock).save();
          inOrder(mock).verify(mock, never()).later();
          doReturn(unused).when(mock).save();
          org.mockito.BDDMockito.then(mock).should().save();
          assertThatThrownBy(this::save);
          assertThatThrownBy(() -> save());
          assertThatThrownBy(() -> { save(); });
          try { save(); fail("no"); } catch (RuntimeException expected) {}
          return switch (1) { default -> save(); };
        }
        @SuppressWarnings("ResultIgnored") void suppressed() { save(); }
        """);
  }

  @Test
  void nullIsReportedWhereAResultIsDeclared() {
    compile(
        ResultNull.class,
        "Result.ok()",
        """
        ! Result<String, String> plain() { return null; }
        ! Result<String, String> branch(boolean b) { return b ? save() : (null); }
        ! Result<String, String> rule(int n) { return switch (n) { case 1 -> null; default -> save(); }; }
        ! Result<String, String> yielded(int n) { return switch (n) { default: yield null; }; }
        ! CompletableFuture<Result<String, String>> future() { return CompletableFuture.completedFuture(null); }
        ! Supplier<Result<String, String>> lambda = () -> null;
        ! Supplier<Result<String, String>> block = () -> { return null; };
        Result<String, String> fine(Object any) {
          Supplier<String> other = () -> { return null; };
          Result<String, String> local = null;
          return any == null ? Result.ok(null) : save().map(value -> null);
        }
        <T> T generic() { return null; }
        @SuppressWarnings("ResultNull") Result<String, String> suppressed() { return null; }
        """);
  }

  @Test
  void uncheckedUnwrapIsReported() {
    compile(
        ResultUnwrap.class,
        "expect(",
        """
        void unchecked(Result<String, String> r, Result<String, String> other, List<Result<String, String>> all, boolean b) {
        ! save().unwrap();
        ! if (other.isOk()) { r.unwrap(); }
        ! if (r.isErr()) { r.unwrap(); }
        ! if (r.isOk()) { r.unwrapErr(); }
        ! if (r.isOk() || b) { r.unwrap(); }
        ! if (r.isOk()) { r = save(); r.unwrap(); }
          if (r.isErr()) { System.out.println(); }
        ! r.unwrap();
        ! all.stream().map(Result::unwrap);
        ! all.stream().filter(Result::isErr).map(each -> each.unwrap());
        }
        """);
  }

  @Test
  void checkedUnwrapIsNot() {
    compile(
        ResultUnwrap.class,
        "",
        """
        void branches(Result<String, String> r, List<Result<String, String>> all, boolean b) {
          if (b && r.isOk()) { r.unwrap(); }
          if (!r.isOk()) { r.unwrapErr(); } else { r.unwrap(); }
          String text = r.isErr() ? r.unwrapErr() : r.unwrap();
          b = r.isErr() || r.unwrap().isEmpty();
          all.stream().filter(Result::isOk).map(Result::unwrap);
          all.stream().filter(each -> !each.isOk()).map(each -> each.unwrapErr());
          for (var each : all) { if (each.isErr()) { continue; } each.unwrap(); }
          while (r.isErr()) { r = save(); }
          r.unwrap();
        }
        Result<Integer, String> guard(Result<String, String> r) {
          if (r instanceof Result.Err<String, String> e) { return e.propagate(); }
          return Result.ok(r.unwrap().length());
        }
        void asserted(Result<String, String> r) { assertThat(r.isOk()).isTrue(); r.unwrap(); }
        @SuppressWarnings("ResultUnwrap") void suppressed() { save().unwrap(); }
        """);
  }

  private static final String PUBLIC_METHODS =
      """
      ! public String value() { return ""; }
      ! public abstract CompletableFuture<String> futureValue();
      ! interface Port { int count(); }
      public Test() {}
      public void nothing() {}
      public abstract Result<String, String> result();
      public abstract CompletionStage<? extends Result<String, String>> futureResult();
      public abstract Future<Void> futureNothing();
      protected String hidden() { return ""; }
      @Override public String toString() { return ""; }
      public record Item(int id, String name) { public int id() { return id; } }
      public enum Kind { ONE }
      public reactor.core.publisher.Mono<Result<String, String>> reactive() { return null; }
      public reactor.core.publisher.Mono<Void> reactiveWithoutValue() { return null; }
      ! public reactor.core.publisher.Mono<String> reactiveValue() { return null; }
      public @interface Tag { String value(); }
      @SuppressWarnings("ResultRequired") public String suppressed() { return ""; }
      """;

  @Test
  void publicMethodsMustReturnAResultOnlyInConfiguredPackages() {
    compile(
        ResultRequired.class,
        "Return Result<T, E>",
        PUBLIC_METHODS,
        "-XepOpt:Resultify:Packages=other,shop");
    compile(
        ResultRequired.class,
        "",
        PUBLIC_METHODS.replace("! ", ""),
        "-XepOpt:Resultify:Packages=sho");
    compile(ResultRequired.class, "", PUBLIC_METHODS.replace("! ", ""));
  }

  @Test
  void variableThatIsNeverReadIsReported() {
    compile(
        ResultUnread.class,
        "orThrow()",
        """
    Result<String, String> field = save();
    Object work(Result<String, String> parameter) {
    ! var article = save();
    ! CompletableFuture<Result<String, String>> future = later();
    ! Result<String, String> overwritten = save();
      overwritten = save();
      var unused = save();
      var text = "not a Result";
      var inLambda = save();
      Result<String, String> late;
      late = save();
      return (Supplier<Object>) () -> inLambda.isOk() ? 1 : 2 + String.valueOf(late);
    }
    """);
  }

  @Test
  void resultThatMapNestsAndLosesIsReported() {
    compile(
        ResultNested.class,
        "flatMap()",
        """
    abstract Result<Integer, String> step(String text);
    Result<?, String> lost(Optional<String> optional) {
    ! boolean fine = save().map(this::step).isOk();
    ! save().map(this::step).mapErr(String::length).orThrow();
    ! var replaced = save().map(text -> step(text)).map(inner -> "done");
      var flattened = save().map(this::step).flatMap(inner -> inner);
      Result<Integer, String> taken = save().map(this::step).orThrow();
      boolean plain = save().map(String::length).isOk() && optional.map(this::step).isPresent();
    ! return save().map(this::step);
    }
    Result<Object, String> widened() {
    ! return save().map(this::step).map(inner -> "done");
    }
    Result<Result<Integer, String>, String> meant() {
      return save().map(this::step);
    }
    """);
  }

  @Test
  void comparisonWithNullIsReported() {
    compile(
        ResultNotOptional.class,
        "isErr()",
        """
    void work(Result<String, String> result, Map<String, Result<String, String>> known, Result.@org.jspecify.annotations.Nullable Err<String, String> first) {
    ! boolean a = result == null;
    ! boolean b = null != save();
      boolean c = known.get("a") == null || first == null || later() == null;
      Result<String, String> saved = save(), found = known.get("a"), last = null, either = a ? saved : found, late = saved;
      late = first;
      saved = saved;
    ! boolean d = saved == null;
      boolean e = found == null || last == null || either == null || late == null;
    }
    """);
  }

  @Test
  void orElseOfNullIsReported() {
    compile(
        ResultNotOptional.class,
        "unwrapOr(null)",
        """
    void work() {
    ! Object a = save().orElse(null);
      Object b = save().toOptional().orElse(null) + save().orElse(error -> save()).unwrapOr(null);
    }
    """);
  }
}
