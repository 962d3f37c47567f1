package io.github.resultify.spring.twin.owncode;

import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.twin.IntendedDifference;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.owncode.Checkout.Ending;
import io.github.resultify.spring.twin.owncode.OwnCode.CatchAll;
import io.github.resultify.spring.twin.owncode.OwnCode.Interceptor;
import io.github.resultify.spring.twin.owncode.OwnCode.Language;
import io.github.resultify.spring.twin.owncode.OwnCode.Stack;
import io.github.resultify.spring.twin.owncode.OwnCode.Validation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs both forms of a handler beside the application's interceptors, sessions, validators and
 * resolvers.
 */
class OwnCodeTwinTest {

  enum Target {
    BODY,
    ENTITY,
    MONO,
    VIEW,
    ROUTE
  }

  enum Session {
    FIRST_VISIT,
    HAS_CART,
    COMPLETES
  }

  enum Form {
    WELL_FORMED,
    MALFORMED
  }

  private static final String[] LANGUAGES = {"Accept-Language", "de", "Cookie", "language=fr"};

  /** What a request has led to. */
  private record Visit(int status, List<String> interceptorCalls, String cart) {
    Visit withStatus(int other) {
      return new Visit(other, interceptorCalls, cart);
    }
  }

  static List<Combination> setUps() {
    Combination fullest =
        Combination.of(
            Stack.MVC,
            Interceptor.REGISTERED,
            CatchAll.FIRST_RESOLVER,
            Validation.BY_PROXY,
            Language.FROM_COOKIE);
    return Pairs.toRun(2, Stream.concat(Stream.of(fullest), OwnCode.ALL.stream()).toList());
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void twinsLeaveTheSameBehind(Combination setUp) {
    SoftAssertions softly = new SoftAssertions();
    try (TestApp without = OwnCode.start(setUp, TestApp.WITHOUT_STARTER);
        TestApp with = OwnCode.start(setUp);
        TestApp all = OwnCode.start(setUp, "result.web.scope=all")) {
      LogCapture.silently(
          () -> {
            for (Combination request : requestsFor(setUp)) {
              Visit plain = visit(request, "simple", without);
              for (TestApp app : List.of(with, all)) {
                String place = request + (app == all ? " under scope all" : "");
                softly
                    .assertThat(visit(request, "simple", app))
                    .as("plain " + place)
                    .isEqualTo(plain);
                softly
                    .assertThat(visit(request, "result", app))
                    .as("Result " + place)
                    .isEqualTo(expectedOfResult(plain, setUp, request));
              }
            }
            String language = without.get("/language", LANGUAGES).body();
            softly
                .assertThat(
                    with.send("POST", "/result/body?ending=FAILS&completes=false", "", LANGUAGES)
                        .body())
                .as("language of an Err")
                .contains("\"detail\":\"" + language);
            softly
                .assertThat(all.get("/language?refused", LANGUAGES).body())
                .as("language of an Err from a filter")
                .contains("\"detail\":\"" + language);
          });
    }
    softly.assertAll();
  }

  /** Each handler meets each ending in each state of the session. */
  private static List<Combination> requestsFor(Combination setUp) {
    List<Combination> requests = new ArrayList<>();
    for (Target target : Target.values()) {
      if (target != Target.ROUTE || setUp.has(Stack.MVC)) {
        requests.add(Combination.of(target, Ending.SUCCEEDS, Session.HAS_CART, Form.MALFORMED));
        for (Ending ending : Ending.values()) {
          for (Session session : Session.values()) {
            // Spring cannot create a session once it has written the body of a success.
            if (session != Session.FIRST_VISIT
                || ending == Ending.FAILS
                || ending == Ending.FAILS_BY_OR_THROW) {
              requests.add(Combination.of(target, ending, session, Form.WELL_FORMED));
            }
          }
        }
      }
    }
    return requests;
  }

  private static Visit expectedOfResult(Visit plain, Combination setUp, Combination request) {
    boolean thrown = request.has(Ending.FAILS_BY_OR_THROW) && !request.has(Target.ROUTE);
    boolean skipsCatchAll =
        plain.status() == OwnCode.OF_CATCH_ALL
            && request.has(Ending.FAILS, Ending.FAILS_BY_OR_THROW);
    if (setUp.has(CatchAll.FIRST_RESOLVER)) {
      return IntendedDifference.ERR_SKIPS_RESOLVERS.appliesIf(skipsCatchAll && !thrown)
          ? plain.withStatus(409)
          : plain;
    }
    return IntendedDifference.ERR_SKIPS_CATCH_ALL.appliesIf(skipsCatchAll)
        ? plain.withStatus(409)
        : plain;
  }

  private static Visit visit(Combination request, String form, TestApp app) {
    String cookie =
        request.has(Session.FIRST_VISIT) ? "none=" : cookieOf(app.get("/fill"), "none=");
    Reply reply =
        app.send(
            "POST",
            "/%s/%s?ending=%s&completes=%s"
                .formatted(
                    form,
                    request.get(Target.class).name().toLowerCase(Locale.ROOT),
                    request.get(Ending.class),
                    request.has(Session.COMPLETES)),
            request.has(Form.MALFORMED) ? "a=100%" : "a=1",
            "Content-Type",
            "application/x-www-form-urlencoded",
            "Cookie",
            cookie);
    return new Visit(
        reply.status(),
        app.bean(OwnCode.Calls.class).take(),
        app.get("/cart", "Cookie", cookieOf(reply, cookie)).body());
  }

  private static String cookieOf(Reply reply, String previous) {
    return reply
        .headers()
        .firstValue("Set-Cookie")
        .map(header -> header.split(";")[0])
        .orElse(previous);
  }
}
