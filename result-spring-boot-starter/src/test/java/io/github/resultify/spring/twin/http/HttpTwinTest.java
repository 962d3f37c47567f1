package io.github.resultify.spring.twin.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.http.Requests.Form;
import io.github.resultify.spring.twin.http.Requests.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends every request to the plain and the Result form of a handler, under every set-up. */
class HttpTwinTest {

  static List<Combination> setUps() {
    return Stream.of(SetUps.Stack.values())
        .flatMap(
            stack ->
                Pairs.toRun(1, SetUps.ALL.stream().filter(setUp -> setUp.has(stack)).toList())
                    .stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void twinsAnswerAlike(Combination setUp) {
    List<String> faults = new ArrayList<>();
    try (TestApp without = SetUps.start(setUp, TestApp.WITHOUT_STARTER);
        TestApp with = SetUps.start(setUp);
        TestApp all = SetUps.start(setUp, "result.web.scope=all")) {
      LogCapture.silently(
          () -> {
            for (Combination request : Requests.ALL) {
              faults.addAll(faultsOf(setUp, request, without, with, all));
            }
          });
    }

    assertThat(String.join("\n", faults)).isEmpty();
  }

  /** One context of the JVM names Vavr, which must not reach the context that starts after it. */
  @ParameterizedTest
  @MethodSource("setUps")
  void eitherChangesOnlyWhereItIsNamed(Combination setUp) {
    List<String> faults = new ArrayList<>();
    try (TestApp named = SetUps.start(setUp, "result.types=vavr");
        TestApp without = SetUps.start(setUp, TestApp.WITHOUT_STARTER);
        TestApp with = SetUps.start(setUp)) {
      LogCapture.silently(
          () -> {
            for (Combination request : Requests.ALL) {
              if (request.has(Target.BODY, Target.ENTITY, Target.OBJECT, Target.MONO)) {
                faults.addAll(faultsOfEither(setUp, request, without, with, named));
              }
            }
          });
    }

    assertThat(String.join("\n", faults)).isEmpty();
  }

  private static List<String> faultsOfEither(
      Combination setUp, Combination request, TestApp without, TestApp with, TestApp named) {
    Comparisons compare = new Comparisons(setUp, request, new ArrayList<>());
    compare.resultIsLikePlain(
        Requests.send(request, Form.SIMPLE, named), Requests.send(request, Form.EITHER, named));
    // Jackson fails on an unnamed Either, and in an event stream that ends the connection.
    if (!request.has(Requests.Accept.EVENTS)) {
      compare.starterIsInvisible(
          Requests.send(request, Form.EITHER, without), Requests.send(request, Form.EITHER, with));
    }
    return compare.faults();
  }

  private static List<String> faultsOf(
      Combination setUp, Combination request, TestApp without, TestApp with, TestApp all) {
    Comparisons compare = new Comparisons(setUp, request, new ArrayList<>());
    Answer plain = Requests.send(request, Form.SIMPLE, with);
    Answer result = Requests.send(request, Form.RESULT, with);
    compare.starterIsInvisible(Requests.send(request, Form.SIMPLE, without), plain);
    compare.resultIsLikePlain(plain, result);
    compare.scopeChangesOnlyErrorBodies(plain, Requests.send(request, Form.SIMPLE, all));
    compare.scopeChangesOnlyErrorBodies(result, Requests.send(request, Form.RESULT, all));
    return compare.faults();
  }
}
