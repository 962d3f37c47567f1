package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result.Err;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Everyday uses of Result. Above all they must compile as they are. */
class UsageTest {

  sealed interface SignUpError {}

  record BadName(String name) implements SignUpError {}

  record BadAge(int age) implements SignUpError {}

  record User(String name, int age) {}

  static Result<String, BadName> checkName(String name) {
    return name.isBlank() ? err(new BadName(name)) : ok(name);
  }

  static Result<Integer, BadAge> checkAge(int age) {
    return age < 18 ? err(new BadAge(age)) : ok(age);
  }

  static Result<User, SignUpError> chained(String name, int age) {
    Result<String, SignUpError> named = Result.widen(checkName(name));
    return named.flatMap(valid -> checkAge(age).map(years -> new User(valid, years)));
  }

  static Result<User, SignUpError> guarded(String name, int age) {
    Result<User, SignUpError> user = chained(name, age);
    if (user instanceof Err<User, SignUpError> failed) {
      return failed.propagate();
    }
    return ok(new User(user.unwrap().name().strip(), age));
  }

  static Result<User, SignUpError> bound(String name, int age) {
    return Result.binding(
        scope -> {
          String valid = scope.bind(checkName(name));
          int years = scope.bind(checkAge(age));
          return ok(new User(valid, years));
        });
  }

  static Result<User, List<SignUpError>> validated(String name, int age) {
    return Result.zip(checkName(name), checkAge(age), User::new);
  }

  static CompletableFuture<String> greet(CompletableFuture<Result<User, SignUpError>> signUp) {
    return signUp
        .thenApply(ResultFunctions.flatMap(user -> checkName(user.name())))
        .thenApply(ResultFunctions.map(name -> "Hello " + name))
        .thenApply(ResultFunctions.unwrapOr("Sorry"));
  }

  @Test
  void stepsWithDifferentCasesOfOneErrorTypeChain() {
    for (BiFunction<String, Integer, Result<User, SignUpError>> signUp :
        List.<BiFunction<String, Integer, Result<User, SignUpError>>>of(
            UsageTest::chained, UsageTest::guarded, UsageTest::bound)) {
      assertThat(signUp.apply("a", 18)).isEqualTo(ok(new User("a", 18)));
      assertThat(signUp.apply("", 3)).isEqualTo(err(new BadName("")));
      assertThat(signUp.apply("a", 3)).isEqualTo(err(new BadAge(3)));
    }
    assertThat(Result.<String, SignUpError>widen(checkName("a")).flatMap(name -> checkAge(3)))
        .isEqualTo(err(new BadAge(3)));
  }

  @Test
  void validationReportsEveryFailure() {
    assertThat(validated("", 3)).isEqualTo(err(List.of(new BadName(""), new BadAge(3))));
    assertThat(validated("a", 18)).isEqualTo(ok(new User("a", 18)));
  }

  @Test
  void futuresAndStreamsChainWithoutWitnesses() {
    assertThat(greet(completedFuture(bound("a", 18)))).isCompletedWithValue("Hello a");
    assertThat(greet(completedFuture(bound("a", 3)))).isCompletedWithValue("Sorry");
    Result<List<Integer>, BadAge> ages =
        Stream.of(20, 30).map(UsageTest::checkAge).collect(ResultCollectors.all());
    assertThat(ages).isEqualTo(ok(List.of(20, 30)));
  }

  @Test
  void valueComesOutWithAFallbackOrAMatch() {
    String name = "Ada";
    int age = 3;

    int length = checkName(name).map(String::length).unwrapOr(0);
    String answer = checkAge(age).match(years -> "Welcome", error -> error.age() + " is too young");

    assertThat(length).isEqualTo(3);
    assertThat(answer).isEqualTo("3 is too young");
  }
}
