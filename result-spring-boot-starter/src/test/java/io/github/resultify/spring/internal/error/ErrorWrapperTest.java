package io.github.resultify.spring.internal.error;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.client.ResultExchangeAdapter;
import io.github.resultify.spring.client.ResultWebClientAdapter;
import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.Problems;
import io.github.resultify.spring.internal.error.Families.Account;
import io.github.resultify.spring.internal.error.Families.AccountError;
import io.github.resultify.spring.internal.error.Families.Accounts;
import io.github.resultify.spring.internal.error.Families.Again;
import io.github.resultify.spring.internal.error.Families.BatchError;
import io.github.resultify.spring.internal.error.Families.ExpiredException;
import io.github.resultify.spring.internal.error.Families.Forgotten;
import io.github.resultify.spring.internal.error.Families.Lookup;
import io.github.resultify.spring.internal.error.Families.NoAccount;
import io.github.resultify.spring.internal.error.Families.Order;
import io.github.resultify.spring.internal.error.Families.OrderError;
import io.github.resultify.spring.internal.error.Families.OverLimit;
import io.github.resultify.spring.internal.error.Families.Refusal;
import io.github.resultify.spring.internal.error.Families.Several;
import io.github.resultify.spring.internal.error.Families.ShopError;
import io.github.resultify.spring.internal.error.Families.TooLarge;
import io.github.resultify.spring.internal.error.Families.Via;
import io.github.resultify.spring.internal.error.Families.WrongPin;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs errors through every feature, bare and inside one and two wrappers, on both web stacks. */
class ErrorWrapperTest {

  private static final NoAccount MISSING = new NoAccount(7);
  private static final WrongPin WRONG_PIN = new WrongPin(2);

  @AutoClose private static Stacks stacks;
  @AutoClose private static Stacks formatted;

  static class Format {
    @Bean
    ErrorFormat<Map<String, String>> format() {
      return (error, problem) -> Map.of("got", Bank.describe(error));
    }
  }

  interface Client {
    @GetExchange("/returned")
    Result<String, AccountError> bare();

    @GetExchange("/returned")
    Result<String, OrderError> one();

    @GetExchange("/returned")
    Result<String, ShopError> two();

    @GetExchange("/returned")
    Result<String, Via<Via<AccountError>>> generic();

    @GetExchange("/returned")
    Result<String, List<ShopError>> list();

    @GetExchange("/returned")
    Result<String, Via<List<OrderError>>> wrappedList();

    @GetExchange("/returned")
    Result<String, BatchError> batch();

    @GetExchange("/returned")
    Result<String, Via<ProblemDetail>> problem();
  }

  @BeforeAll
  static void start() {
    stacks =
        Stacks.start(
            Bank.class,
            "spring.graphql.schema.locations=classpath:graphql-wrappers/",
            "spring.graphql.schema.inspection.enabled=false",
            "result.web.statuses.no_account=404",
            "result.web.statuses.wrong_pin=403",
            "result.web.statuses.busy=409",
            "result.web.statuses.frozen=423",
            "result.web.statuses.expired=422",
            "result.web.statuses.too_large=413");
    formatted = Stacks.start(Bank.Api.class, Format.class, "result.web.default-status=400");
  }

  /** Each gives what a user of the feature can observe of an error. */
  enum Feature {
    RETURNED((app, error) -> answer(app, "/returned", error)),
    THROWN((app, error) -> answer(app, "/thrown", error)),
    FROM_EXCEPTION_HANDLER((app, error) -> answer(app, "/handled", error)),
    IN_A_LIST((app, error) -> answer(app, "/returned", Arrays.asList(error, MISSING))),
    FORMAT(
        (app, error) ->
            answer(
                app == stacks.tomcat() ? formatted.tomcat() : formatted.netty(),
                "/returned",
                error)),
    PROBLEMS((app, error) -> app.bean(Problems.class).of(error, Locale.GERMAN)),
    GRAPHQL((app, error) -> graphQl(app, "{ book }", error)),
    GRAPHQL_THROWN((app, error) -> graphQl(app, "{ thrown }", error)),
    METRICS(ErrorWrapperTest::tags),
    TRANSACTION(
        (app, error) ->
            work(
                app,
                (service, job) -> assertThat(service.write(job, error)).isEqualTo(err(error)))),
    RETRY(
        (app, error) ->
            work(
                app,
                (service, job) -> assertThat(service.retry(job, error)).isEqualTo(err(error)))),
    RETRY_BY_EXCEPTION(
        (app, error) ->
            work(
                app,
                (service, job) ->
                    assertThat(service.retryInputOutput(job, error)).isEqualTo(err(error)))),
    EVICTION(ErrorWrapperTest::eviction),
    LISTENER(ErrorWrapperTest::listener);

    @SuppressWarnings("ImmutableEnumChecker")
    private final BiFunction<TestApp, Object, Object> observation;

    Feature(BiFunction<TestApp, Object, Object> observation) {
      this.observation = observation;
    }

    String observe(TestApp app, Object error) {
      return observation.apply(app, error).toString();
    }
  }

  private static final List<Object> ERRORS =
      Arrays.asList(
          MISSING,
          WRONG_PIN,
          new OverLimit(50),
          new Forgotten(),
          Refusal.BUSY,
          new ExpiredException("Expired in May"),
          new IOException("secret"),
          new UnsupportedOperationException(),
          "frozen",
          ProblemDetail.forStatus(HttpStatus.CONFLICT),
          List.of(WRONG_PIN, WRONG_PIN),
          List.of(),
          null);

  /** A feature, and what it must show for one of the errors, so that no comparison is empty. */
  static Stream<Arguments> features() {
    return Stream.of(
        arguments(Feature.RETURNED, MISSING, "404 NoAccount .*Kein Konto 7.*no_account.*"),
        arguments(Feature.THROWN, new OverLimit(50), "402 OverLimit .*\"limit\":50.*"),
        arguments(Feature.FROM_EXCEPTION_HANDLER, Refusal.FROZEN, "423 Refusal .*frozen.*"),
        arguments(
            Feature.IN_A_LIST,
            WRONG_PIN,
            "400 \\[WrongPin, NoAccount] .*wrong_pin.*Kein Konto 7.*"),
        arguments(Feature.FORMAT, MISSING, "400 null \\{\"got\":\"NoAccount\"}"),
        arguments(Feature.PROBLEMS, MISSING, ".*status=404.*Kein Konto 7.*no_account.*"),
        arguments(Feature.GRAPHQL, MISSING, ".*no_account.*NOT_FOUND.*"),
        arguments(Feature.GRAPHQL_THROWN, WRONG_PIN, ".*wrong_pin.*FORBIDDEN.*"),
        arguments(
            Feature.METRICS,
            new IOException(),
            ".*exception=IOException.*result.error=internal_error.*"),
        arguments(Feature.TRANSACTION, WRONG_PIN, "1 tries, 1 rows"),
        arguments(Feature.RETRY, Refusal.BUSY, "3 tries, 3 rows"),
        arguments(Feature.RETRY_BY_EXCEPTION, new IOException(), "3 tries, 3 rows"),
        arguments(Feature.EVICTION, WRONG_PIN, "evicted"),
        arguments(
            Feature.LISTENER, new IOException(), "1 tries, 0 rows \\[ErrException, IOException]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("features")
  void wrappedErrorCountsAsTheBareOne(Feature feature, Object example, String pattern) {
    for (TestApp app : stacks.both()) {
      LogCapture.silently(
          () -> {
            assertThat(feature.observe(app, example)).matches(pattern);
            for (Object error : ERRORS) {
              String bare = feature.observe(app, error);
              for (Object wrapped : wrappingsOf(error)) {
                assertThat(feature.observe(app, wrapped))
                    .as("%s on %s", wrapped, app == stacks.tomcat() ? "Tomcat" : "Netty")
                    .isEqualTo(bare);
              }
            }
          });
    }
  }

  private static List<Object> wrappingsOf(Object error) {
    if (error instanceof List<?> errors) {
      return List.of(new Via<>(errors), new Via<>(errors.stream().map(Via::new).toList()));
    }
    return error == null || error instanceof AccountError
        ? List.of(new Account((AccountError) error), new Order(new Account((AccountError) error)))
        : List.of(new Via<>(error), new Via<>(new Via<>(error)));
  }

  static Stream<Arguments> clientCalls() {
    Exception expired = new ExpiredException("Expired in May");
    List<Object> both = List.of(MISSING, Refusal.BUSY);
    Account missing = new Account(MISSING);
    Account busy = new Account(Refusal.BUSY);
    TooLarge large = new TooLarge(9);
    return Stream.of(
        call(Client::bare, new Order(missing), MISSING),
        call(Client::one, MISSING, missing),
        call(Client::one, expired, new Account((AccountError) expired)),
        call(Client::two, Refusal.BUSY, new Order(busy)),
        // The first declared path wins over the shorter one, which the server took.
        call(Client::two, new Lookup(MISSING), new Order(missing)),
        call(Client::generic, WRONG_PIN, new Via<>(new Via<>(WRONG_PIN))),
        call(Client::list, both, List.of(new Order(missing), new Order(busy))),
        call(Client::wrappedList, both, new Via<>(List.of(missing, busy))),
        call(Client::wrappedList, MISSING, new Via<>(List.of(missing))),
        call(Client::batch, new Again(new Again(large)), large),
        call(Client::batch, List.of(large, new Again(large)), new Several(List.of(large, large))),
        call(Client::batch, both, new Accounts(List.of(MISSING, Refusal.BUSY))));
  }

  private static Arguments call(
      Function<Client, Result<String, ?>> method, Object sent, Object received) {
    return arguments(method, sent, received);
  }

  @ParameterizedTest(name = "{1} as {2}")
  @MethodSource("clientCalls")
  void typedClientBuildsTheWrappersAgain(
      Function<Client, Result<String, ?>> method, Object sent, Object received) {
    for (Client client : clientsThatGet(sent)) {
      // By text, as an exception has no equals().
      assertThat(method.apply(client)).hasToString(err(received).toString());
    }
  }

  @Test
  void typedClientWrapsAWholeProblem() {
    for (Client client : clientsThatGet(MISSING)) {
      assertThat(client.problem().mapErr(via -> via.error().getStatus())).isEqualTo(err(404));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "one, bare",
    "two, bare",
    "generic, bare",
    "list-of-wrappers, list",
    "wrapped-list, list"
  })
  void openApiDocumentsTheInnerErrors(String wrapped, String bare) {
    JsonNode paths = stacks.tomcat().get("/v3/api-docs").json().get("paths");
    JsonNode expected = paths.at("/~1" + bare + "/get/responses");

    assertThat(expected.propertyNames()).contains("402", "404", "423").doesNotContain("410");
    assertThat(paths.at("/~1" + wrapped + "/get/responses")).isEqualTo(expected);
  }

  @Test
  void openApiLetsAListMixTheEntriesOfTheListsInIt() {
    JsonNode document = stacks.tomcat().get("/v3/api-docs").json();
    List<Object> mixed = List.of(new TooLarge(9), new Accounts(List.of(MISSING)));

    assertThat(answer(stacks.tomcat(), "/returned", mixed)).startsWith("400");
    assertThat(document.at("/paths/~1nested-list/get/responses/400").findValuesAsString("$ref"))
        .map(reference -> document.at(reference.substring(1)).toString())
        .anySatisfy(schema -> assertThat(schema).contains("TooLarge", "NoAccount"));
  }

  record Refused(Exception cause) {}

  @Test
  void denialInGraphQlGoesToSpringSecurityHoweverItIsHeld() {
    Exception denial = new AccessDeniedException("secret");

    for (Object error : List.of(denial, new Via<>(denial), new Refused(denial))) {
      assertThat(Feature.GRAPHQL.observe(stacks.netty(), error)).contains("UNAUTHORIZED");
      assertThat(Feature.GRAPHQL_THROWN.observe(stacks.netty(), error)).contains("UNAUTHORIZED");
    }
  }

  @Test
  void startUpCheckNamesTheInnerErrorOfEveryHandler() {
    Throwable failure =
        catchThrowable(
            () ->
                TestApp.start(
                        Bank.Declarations.class,
                        "result.web.unmapped=fail",
                        "result.web.statuses.no_account=404")
                    .close());
    Throwable reactive =
        catchThrowable(
            () ->
                TestApp.startReactive(
                        Bank.Declarations.class,
                        "result.web.unmapped=fail",
                        "result.web.statuses.no_account=404")
                    .close());

    for (Throwable thrown : List.of(failure, reactive)) {
      List<String> lists =
          thrown
              .getMessage()
              .lines()
              .filter(line -> line.contains("(): "))
              .map(line -> line.split(": |\\. Add")[1])
              .toList();
      assertThat(lists).hasSize(7).containsOnly(lists.get(0));
      assertThat(lists.get(0)).contains("Forgotten", "FROZEN").doesNotContain("NoAccount");
    }
  }

  @ErrorWrapper
  private record Endless(Object error) {
    @Override
    public Object error() {
      return this;
    }
  }

  @ErrorWrapper
  private record Throwing(Object error) {
    @Override
    public Object error() {
      throw new IllegalStateException("secret");
    }
  }

  static Stream<Arguments> brokenWrappers() {
    List<BatchError> entries = new ArrayList<>();
    Several circle = new Several(entries);
    Stream.generate(() -> circle).limit(10).forEach(entries::add);
    return Stream.of(
        arguments("gives itself", new Endless(WRONG_PIN)),
        arguments("throws", new Throwing(WRONG_PIN)),
        arguments("is in its own list", circle));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("brokenWrappers")
  void brokenWrapperIsALogged500AndRollsBack(String fault, Object wrapper) {
    for (TestApp app : stacks.both()) {
      LogCapture log =
          LogCapture.of(
              () ->
                  assertThat(answer(app, "/returned", wrapper))
                      .startsWith("500")
                      .contains("internal_error")
                      .doesNotContain("secret"));

      assertThat(log.alarms()).singleElement().asString().containsAnyOf("itself", "secret");
      assertThat(work(app, (service, job) -> service.write(job, wrapper)))
          .isEqualTo("1 tries, 0 rows");
      assertThat(listener(app, wrapper)).isEqualTo("1 tries, 0 rows [ErrException]");
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  sealed interface CardError {}

  record Stolen(int year) implements CardError {}

  sealed interface PaymentError {}

  @ErrorWrapper
  record Card(CardError error) implements PaymentError {}

  @ErrorWrapper
  record Payer(NoAccount error) implements PaymentError {}

  @Test
  void storedJsonHasAWrapperAsAnOrdinaryCase() {
    JsonMapper mapper = stacks.tomcat().bean(JsonMapper.class);
    TypeReference<List<Result<String, PaymentError>>> type = new TypeReference<>() {};
    List<Result<String, PaymentError>> results =
        List.of(err(new Payer(MISSING)), err(new Card(new Stolen(2020))), err(new Payer(null)));

    String stored = mapper.writerFor(type).writeValueAsString(results);

    assertThat(mapper.readTree(stored).findValuesAsString("code"))
        .containsExactly("payer", "card", "payer");
    assertThat(stored).contains("{\"error\":{\"id\":7}}");
    assertThat(mapper.readValue(stored, type)).isEqualTo(results);
  }

  private static List<Client> clientsThatGet(Object error) {
    stacks.both().forEach(app -> app.bean(Bank.Api.class).error = error);
    RestClient blocking =
        RestClient.builder()
            .baseUrl(stacks.tomcat().url())
            .requestFactory(new JdkClientHttpRequestFactory())
            .build();
    return Stream.of(
            HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(blocking)),
            HttpServiceProxyFactory.builderFor(
                ResultWebClientAdapter.create(WebClient.create(stacks.netty().url()))))
        .map(builder -> builder.build().createClient(Client.class))
        .toList();
  }

  /** Returns the status, what the customizer got, and the body. */
  private static String answer(TestApp app, String path, Object error) {
    app.bean(Bank.Api.class).error = error;
    Reply reply = app.get(path, "Accept-Language", "de");
    return reply.status() + " " + reply.header("X-Trace") + " " + reply.body();
  }

  private static Object graphQl(TestApp app, String query, Object error) {
    app.bean(Bank.Api.class).error = error;
    return app.bean(ExecutionGraphQlService.class)
        .execute(new DefaultExecutionGraphQlRequest(query, null, null, null, "1", Locale.GERMAN))
        .block()
        .getExecutionResult()
        .toSpecification();
  }

  private static Object tags(TestApp app, Object error) {
    MeterRegistry meters = app.bean(MeterRegistry.class);
    answer(app, "/metered", error);
    Timer timer =
        await()
            .pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(2))
            .until(
                () -> meters.find("http.server.requests").tag("uri", "/metered").timer(),
                Objects::nonNull);
    meters.remove(timer);
    return timer.getId().getTags();
  }

  private static String work(TestApp app, BiConsumer<Bank.Service, String> call) {
    String job = UUID.randomUUID() + ":ok";
    call.accept(app.bean(Bank.Service.class), job);
    Jobs.Fate fate = app.bean(Jobs.class).fateOf(job);
    return fate.tries() + " tries, " + fate.rows() + " rows";
  }

  private static String eviction(TestApp app, Object error) {
    Cache cache = app.bean(CacheManager.class).getCache("accounts");
    cache.put("key", "value");
    assertThat(app.bean(Bank.Service.class).evict("key", error)).isEqualTo(err(error));
    return cache.get("key") == null ? "evicted" : "kept";
  }

  /** Returns the work, and the exception that the publisher got with its causes. */
  private static String listener(TestApp app, Object error) {
    List<String> chain = new ArrayList<>();
    String work =
        work(
            app,
            (service, job) ->
                Throwables.chain(
                        catchThrowable(
                            () -> app.context().publishEvent(new Bank.Event(job, error))))
                    .forEach(link -> chain.add(link.getClass().getSimpleName())));
    return work + " " + chain;
  }
}
