package io.github.resultify.spring.twin.http;

import static io.github.resultify.spring.twin.IntendedDifference.EMPTY_OK_IS_204;
import static io.github.resultify.spring.twin.IntendedDifference.EMPTY_OK_OF_AN_OPERATION;
import static io.github.resultify.spring.twin.IntendedDifference.ERROR_PAGE_CANNOT_FAIL;
import static io.github.resultify.spring.twin.IntendedDifference.ERR_DROPS_HEADERS_OF_THE_OK;
import static io.github.resultify.spring.twin.IntendedDifference.ERR_SKIPS_CATCH_ALL;
import static io.github.resultify.spring.twin.IntendedDifference.INVALID_INPUT_HAS_OUR_BODY;
import static io.github.resultify.spring.twin.IntendedDifference.NO_ERROR_DISPATCH;
import static io.github.resultify.spring.twin.IntendedDifference.PROBLEM_HAS_ITS_OWN_HEADERS;

import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.http.Requests.Accept;
import io.github.resultify.spring.twin.http.Requests.Input;
import io.github.resultify.spring.twin.http.Requests.Target;
import io.github.resultify.spring.twin.http.SetUps.Stack;
import io.github.resultify.spring.twin.http.Work.Ending;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The rules that the answers to one request must keep. Each broken one is added to the faults. */
record Comparisons(Combination setUp, Combination request, List<String> faults) {

  private static final int OF_CATCH_ALL = 502;

  void starterIsInvisible(Answer without, Answer with) {
    expect("the starter changes a plain handler", without, with);
  }

  void resultIsLikePlain(Answer plain, Answer result) {
    boolean ran = result.effects().runs() > 0;
    boolean empty = ran && request.has(Ending.IS_EMPTY);
    if (ran
        && request.has(Ending.FAILS, Ending.FAILS_BY_OR_THROW)
        && plain.status() != 304
        && !isRefusedUnseen(plain, result)) {
      errIsLikeThrow(plain, result);
    } else if (EMPTY_OK_IS_204.appliesIf(empty && result.status() == 204)
        || EMPTY_OK_OF_AN_OPERATION.appliesIf(
            empty
                && request.has(Target.OPERATION)
                && result.status() == 200
                && result.body().isEmpty())) {
      expect("an empty Ok has other effects", plain.effects(), result.effects());
    } else if (INVALID_INPUT_HAS_OUR_BODY.appliesIf(
        !ran && !request.has(Input.VALID) && plain.status() == 400)) {
      expectSameButForBody("invalid input is refused in another way", plain, result);
    } else {
      expect("the Result form differs", plain, result);
    }
  }

  /** WebFlux refuses a future that it could not write, and never learns how that has ended. */
  private boolean isRefusedUnseen(Answer plain, Answer result) {
    return setUp.has(Stack.WEBFLUX) && request.has(Target.FUTURE) && plain.equals(result);
  }

  private void errIsLikeThrow(Answer thrown, Answer err) {
    if (ERR_SKIPS_CATCH_ALL.appliesIf(thrown.status() == OF_CATCH_ALL)) {
      expect(
          "an Err has another status or other effects",
          List.of(409, thrown.effects()),
          List.of(err.status(), err.effects()));
    } else {
      boolean tagged =
          ERR_DROPS_HEADERS_OF_THE_OK.appliesIf(
              request.has(Target.ENTITY_OF_MONO, Target.ANY_ENTITY));
      expectSameButForBody(
          "an Err differs from a throw", tagged ? thrown.without(Set.of("etag")) : thrown, err);
    }
    if (request.has(Target.VIEW, Target.LATE_VIEW) && request.has(Accept.HTML)) {
      expect("a browser gets no page for an Err", true, err.isOfType("text/html"));
    } else {
      expect("an Err is no problem", true, err.isOfType("application/problem+"));
    }
  }

  void scopeChangesOnlyErrorBodies(Answer usual, Answer all) {
    boolean bootCannotAnswer =
        setUp.has(Stack.MVC)
            && request.has(
                Accept.CSV, Accept.EVENTS, Requests.Verb.PREFLIGHT, Target.VIEW, Target.LATE_VIEW)
            && Set.of(406, 500, OF_CATCH_ALL).contains(usual.status());
    if (ERROR_PAGE_CANNOT_FAIL.appliesIf(
        bootCannotAnswer
            && all.status() != usual.status()
            && all.isOfType("application/problem+"))) {
      expect("scope all has other effects", usual.effects(), all.effects());
      return;
    }
    if (usual.status() < 400 || usual.isOfType("text/html") || isWrittenByApplication(usual)) {
      expect("scope all changes what is not Boot's error body", usual, all);
      return;
    }
    expectSameButForBody("scope all changes more than the body", usual, all);
    if (isStock(usual)) {
      expect("scope all leaves a stock answer", true, all.isOfType("application/problem+"));
    }
  }

  private static boolean isWrittenByApplication(Answer answer) {
    return answer.status() == 418
        || answer.status() == OF_CATCH_ALL
        || answer.body().equals("blocked");
  }

  private boolean isStock(Answer answer) {
    return !request.has(Accept.HTML)
        && (answer.body().contains("\"error\":")
            || answer.headers().containsKey("www-authenticate"));
  }

  private void expectSameButForBody(String fault, Answer usual, Answer withStarter) {
    Set<String> ignored = new HashSet<>();
    if (PROBLEM_HAS_ITS_OWN_HEADERS.appliesIf(withStarter.isOfType("application/problem+"))) {
      Stream.of("allow", "accept")
          .filter(name -> !usual.headers().containsKey(name))
          .forEach(ignored::add);
    }
    if (NO_ERROR_DISPATCH.appliesIf(
        setUp.has(Stack.MVC) && withStarter.isOfType("application/problem+"))) {
      ignored.add("vary");
      if (request.has(Target.OPERATION)) {
        ignored.addAll(List.of("accept", "access-control-allow-origin"));
      }
    }
    expect(fault, usual.withoutBody().without(ignored), withStarter.withoutBody().without(ignored));
  }

  private void expect(String fault, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      faults.add(fault + " for " + request + "\n  expected " + expected + "\n  but was  " + actual);
    }
  }
}
