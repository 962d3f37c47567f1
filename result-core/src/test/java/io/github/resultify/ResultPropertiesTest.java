package io.github.resultify;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ResultPropertiesTest {

  private static final String SEED = "9457";

  @Provide
  Arbitrary<Integer> contents() {
    return Arbitraries.integers().between(-5, 5).injectNull(0.2);
  }

  @Provide
  Arbitrary<Result<Integer, Integer>> results() {
    return Arbitraries.oneOf(contents().map(Result::ok), contents().map(Result::err));
  }

  @Provide
  Arbitrary<List<Result<Integer, Integer>>> lists() {
    return results().list().ofMaxSize(6);
  }

  @Provide
  Arbitrary<Function<Integer, Integer>> functions() {
    return tables(contents());
  }

  @Provide
  Arbitrary<Function<Integer, Result<Integer, Integer>>> steps() {
    return tables(results());
  }

  /** Any function of the contents, null included. */
  private static <R> Arbitrary<Function<Integer, R>> tables(Arbitrary<R> outcomes) {
    return outcomes
        .list()
        .ofSize(12)
        .map(table -> input -> table.get(input == null ? 11 : input + 5));
  }

  @Property(seed = SEED)
  void functorLaws(
      @ForAll("results") Result<Integer, Integer> result,
      @ForAll("functions") Function<Integer, Integer> f,
      @ForAll("functions") Function<Integer, Integer> g) {
    assertThat(result.map(x -> x)).isEqualTo(result).isEqualTo(result.mapErr(x -> x));
    assertThat(result.map(f).map(g)).isEqualTo(result.map(f.andThen(g)));
    assertThat(result.mapErr(f).mapErr(g)).isEqualTo(result.mapErr(f.andThen(g)));
  }

  @Property(seed = SEED)
  void monadLaws(
      @ForAll("contents") Integer value,
      @ForAll("results") Result<Integer, Integer> result,
      @ForAll("steps") Function<Integer, Result<Integer, Integer>> f,
      @ForAll("steps") Function<Integer, Result<Integer, Integer>> g) {
    assertThat(Result.<Integer, Integer>ok(value).flatMap(f)).isEqualTo(f.apply(value));
    assertThat(result.flatMap(Result::ok)).isEqualTo(result);
    assertThat(result.flatMap(f).flatMap(g)).isEqualTo(result.flatMap(x -> f.apply(x).flatMap(g)));
    assertThat(result.orElse(f).orElse(g)).isEqualTo(result.orElse(x -> f.apply(x).orElse(g)));
    assertThat(Result.<Integer, Integer>binding(scope -> f.apply(scope.bind(result))))
        .isEqualTo(result.flatMap(f));
  }

  @Property(seed = SEED)
  void combiningAgreesWithANaiveModel(@ForAll("lists") List<Result<Integer, Integer>> results) {
    List<Integer> values = results.stream().filter(Result::isOk).map(Result::unwrap).toList();
    List<Integer> errors = results.stream().filter(Result::isErr).map(Result::unwrapErr).toList();
    assertThat(Result.all(results))
        .isEqualTo(errors.isEmpty() ? ok(values) : err(errors.get(0)))
        .isEqualTo(results.parallelStream().collect(ResultCollectors.all()));
    assertThat(Result.any(results))
        .isEqualTo(values.isEmpty() ? err(errors) : ok(values.get(0)))
        .isEqualTo(results.parallelStream().collect(ResultCollectors.any()));
    assertThat(Result.partition(results))
        .isEqualTo(new Result.Partition<>(values, errors))
        .isEqualTo(results.parallelStream().collect(ResultCollectors.partition()));
    assertThat(Result.accumulate(results))
        .isEqualTo(errors.isEmpty() ? ok(values) : err(errors))
        .isEqualTo(results.parallelStream().collect(ResultCollectors.accumulate()));
  }

  @Property(seed = SEED)
  void zipIsAccumulateWithTypes(
      @ForAll("results") Result<Integer, Integer> a,
      @ForAll("results") Result<Integer, Integer> b,
      @ForAll("results") Result<Integer, Integer> c,
      @ForAll("results") Result<Integer, Integer> d) {
    assertThat(Result.zip(a, b, (w, x) -> Arrays.asList(w, x)))
        .isEqualTo(Result.accumulate(List.of(a, b)));
    assertThat(Result.zip(a, b, c, (w, x, y) -> Arrays.asList(w, x, y)))
        .isEqualTo(Result.accumulate(List.of(a, b, c)));
    assertThat(Result.zip(a, b, c, d, (w, x, y, z) -> Arrays.asList(w, x, y, z)))
        .isEqualTo(Result.accumulate(List.of(a, b, c, d)));
  }

  @Property(seed = SEED)
  void functionsDoWhatTheMethodsDo(
      @ForAll("results") Result<Integer, Integer> result,
      @ForAll("functions") Function<Integer, Integer> f,
      @ForAll("steps") Function<Integer, Result<Integer, Integer>> step) {
    Optional<Result<Integer, Integer>> box = Optional.of(result);
    List<String> seen = new ArrayList<>();
    assertThat(box.map(ResultFunctions.map(f))).contains(result.map(f));
    assertThat(box.map(ResultFunctions.mapErr(f))).contains(result.mapErr(f));
    assertThat(box.map(ResultFunctions.flatMap(step))).contains(result.flatMap(step));
    assertThat(
            box.map(ResultFunctions.inspect(x -> seen.add("Ok(" + x + ")")))
                .map(ResultFunctions.inspectErr(x -> seen.add("Err(" + x + ")"))))
        .isEqualTo(box);
    assertThat(seen)
        .containsExactly(
            box.map(ResultFunctions.match(x -> "Ok(" + x + ")", x -> "Err(" + x + ")"))
                .orElseThrow())
        .containsExactly(result.toString());
    assertThat(box.filter(ResultFunctions.filter(Objects::nonNull)).isPresent())
        .isEqualTo(result.toOptional().isPresent());
    assertThat(box.map(ResultFunctions.unwrapOr(9)).orElse(null)).isEqualTo(result.unwrapOr(9));
    assertThatThrownBy(
            () ->
                box.map(
                    result.isOk()
                        ? ResultFunctions.expectErr("why")
                        : ResultFunctions.expect("why")))
        .hasMessage("why");
  }

  @Property(seed = SEED)
  void javaSerializationRoundTrips(@ForAll("lists") List<Result<Integer, Integer>> results)
      throws Exception {
    List<Object> values =
        List.of(
            new ArrayList<>(results),
            Result.all(results),
            Result.accumulate(results),
            Result.partition(results),
            ok(Result.any(results)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(values);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(values);
  }
}
