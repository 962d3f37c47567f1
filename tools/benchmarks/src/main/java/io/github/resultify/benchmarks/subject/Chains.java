package io.github.resultify.benchmarks.subject;

import io.github.resultify.Result;
import io.vavr.control.Either;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Five steps of map and flatMap. */
@State(Scope.Thread)
public class Chains {

  private Integer refused = -1;
  private Result<Integer, String> ok = Result.ok(1000);
  private Result<Integer, String> err = Result.err("no");
  private Either<String, Integer> right = Either.right(1000);
  private Either<String, Integer> left = Either.left("no");

  @Benchmark
  public Object chainOk() {
    return chain(ok);
  }

  @Benchmark
  public Object chainErr() {
    return chain(err);
  }

  @Benchmark
  public Object chainRight() {
    return chain(right);
  }

  @Benchmark
  public Object chainLeft() {
    return chain(left);
  }

  /**
   * Making an Err and converting its error are the two steps that look whether origins are
   * recorded.
   */
  @Benchmark
  public Object makeErr() {
    return checked(refused).mapErr(String::length);
  }

  @Benchmark
  public Object makeLeft() {
    return checkedEither(refused).mapLeft(String::length);
  }

  private static Result<Integer, String> chain(Result<Integer, String> start) {
    return start
        .map(n -> n + 1)
        .flatMap(Chains::checked)
        .map(n -> n * 3)
        .flatMap(Chains::checked)
        .map(n -> n - 2);
  }

  private static Either<String, Integer> chain(Either<String, Integer> start) {
    return start
        .map(n -> n + 1)
        .flatMap(Chains::checkedEither)
        .map(n -> n * 3)
        .flatMap(Chains::checkedEither)
        .map(n -> n - 2);
  }

  private static Result<Integer, String> checked(Integer n) {
    return n > 0 ? Result.ok(n) : Result.err("negative");
  }

  private static Either<String, Integer> checkedEither(Integer n) {
    return n > 0 ? Either.right(n) : Either.left("negative");
  }
}
