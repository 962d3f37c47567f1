package io.github.resultify.spring.twin.graphql;

import io.github.resultify.spring.twin.IntendedDifference;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.graphql.Server.Answer;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.support.JdbcUtils;

/** Runs GraphQL controller methods beside their twins. */
class GraphQlTwinsTest {

  enum Operation {
    QUERY,
    MUTATION,
    NESTED_FIELD,
    SUBSCRIPTION
  }

  /** Each is a field of the schema, and a method of the catalogue. */
  enum Returns {
    BARE,
    OBJECT,
    OPTIONAL,
    FUTURE,
    MONO,
    MONO_OF_OBJECT,
    FETCHER_RESULT,
    FETCHER_RESULT_INSIDE,
    MONO_INSIDE,
    FUTURE_INSIDE,
    FLUX_INSIDE,
    LIST,
    LIST_OF_OBJECT,
    FLUX,
    BATCH_LIST,
    BATCH_MAP,
    BATCH_OF_OBJECT;

    String field() {
      return JdbcUtils.convertUnderscoreNameToPropertyName(name());
    }
  }

  static Stream<Handlers> handlers() {
    return Pairs.toRun(2, Stream.of(Handlers.values()).map(Combination::of).toList()).stream()
        .map(setUp -> setUp.get(Handlers.class));
  }

  @ParameterizedTest
  @MethodSource("handlers")
  void controllerMethodsBehaveAsTheirTwins(Handlers handlers) {
    SoftAssertions softly = new SoftAssertions();
    try (Server spring = new Server(handlers.plain, handlers.advice, false);
        Server plain = new Server(handlers.plain, handlers.advice, true);
        Server result = new Server(handlers.result, handlers.advice, true)) {
      softly
          .assertThat(plain.inspection())
          .as("inspection with the starter")
          .isEqualTo(spring.inspection());
      softly
          .assertThat(result.inspection())
          .as("inspection as a Result")
          .isEqualTo(spring.inspection());
      for (Combination request : Pairs.of(Returns.class, Ending.class, Operation.class)) {
        if (request.has(Returns.BATCH_LIST) && request.has(Ending.EMPTY)) {
          continue; // Spring refuses null in such a list, so an empty Ok has no twin there.
        }
        String document = documentOf(request);
        Ending ending = request.get(Ending.class);
        Answer twin = spring.ask(document, ending);
        if (ending == Ending.VALUE) {
          softly
              .assertThat(twin.data().toString())
              .as("%s without the starter", request)
              .contains("Emma");
        }
        softly
            .assertThat(plain.ask(document, ending))
            .as("%s with the starter", request)
            .isEqualTo(twin);
        Answer actual = result.ask(document, ending);
        if (differsInPlace(request, document)) {
          softly.assertThat(actual.errors()).as("%s as a Result", request).isEqualTo(twin.errors());
        } else {
          softly.assertThat(actual).as("%s as a Result", request).isEqualTo(twin);
        }
      }
    }
    softly.assertAll();
  }

  private static boolean differsInPlace(Combination request, String document) {
    return request.has(Ending.EXPECTED_FAILURE)
        && (IntendedDifference.ERR_IS_A_SUBSCRIPTION_EVENT.appliesIf(
                document.startsWith("subscription"))
            || IntendedDifference.ERR_FAILS_ONE_ELEMENT.appliesIf(
                request.has(Returns.LIST, Returns.LIST_OF_OBJECT, Returns.FLUX)));
  }

  /** A batch mapping is always a nested field, and a subscription's events are no lists. */
  private static String documentOf(Combination request) {
    String field = "{ " + request.get(Returns.class).field() + " { name context } }";
    if (request.has(
        Operation.NESTED_FIELD, Returns.BATCH_LIST, Returns.BATCH_MAP, Returns.BATCH_OF_OBJECT)) {
      return "{ parent " + field + " }";
    }
    if (request.has(Operation.SUBSCRIPTION) && !request.has(Returns.LIST, Returns.LIST_OF_OBJECT)) {
      return "subscription " + field;
    }
    return request.has(Operation.MUTATION) ? "mutation " + field : field;
  }
}
