package com.example.tickets.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.tickets.TicketsApplication;
import com.example.tickets.clients.ConcertClient;
import com.example.tickets.clients.MemberClient;
import com.example.tickets.concerts.Mistakes;
import com.example.tickets.customers.CustomerError;
import com.example.tickets.customers.Customers;
import com.example.tickets.members.MemberForm;
import io.github.resultify.Result;
import io.github.resultify.spring.client.ResultExchangeAdapter;
import io.github.resultify.spring.transaction.ResultTransactions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jms.core.JmsTemplate;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.client.RestClient;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** Runs the guide's application, and compares what the manual shows with what really happens. */
@ExtendWith(OutputCaptureExtension.class)
class GuideTest {

  private static final Map<String, String> PROFILE_OF_PAGE =
      Map.of("moving.md", "old-format", "production.md", "production");

  private static final Map<String, ConfigurableApplicationContext> APPLICATIONS = new HashMap<>();

  private static PaymentService paymentService;

  @BeforeAll
  static void startPaymentService() throws IOException {
    paymentService = new PaymentService();
  }

  @AfterAll
  static void stop() {
    APPLICATIONS.values().forEach(ConfigurableApplicationContext::close);
    paymentService.close();
  }

  static Stream<Page> pagesWithOutput() {
    return Page.all().stream().filter(page -> !page.blocks("(?:http|text|json)").isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithOutput")
  void responsesAndLogEntriesAreReal(Page page, CapturedOutput output, @TempDir Path folder)
      throws Exception {
    var application = application(PROFILE_OF_PAGE.getOrDefault(page.name(), "default"));
    switch (page.name()) {
      case "first-steps.md" -> Mistakes.forgetTheStatuses();
      case "jpa.md" -> Mistakes.putAnEntityInAnError();
      case "changing.md" -> System.out.println(Mistakes.renameACase(folder.resolve("errors.md")));
      case "services.md" -> reserveThroughTheQueue(application);
      default -> {}
    }

    SoftAssertions softly = new SoftAssertions();
    softly.assertThat(page.blocks("json")).as("responses outside an http block").isEmpty();
    for (String block : page.blocks("http")) {
      Exchange.parse(block).verifyAgainst(server(application), softly);
    }
    softly
        .assertThat(page.blocks("text"))
        .as("blocks that are not in the log")
        .filteredOn(block -> !Quotation.pattern(block).matcher(output.getAll()).find())
        .isEmpty();
    softly.assertAll();
  }

  /** An Ok's value is the reply, and the message of an Err ends in the dead-letter queue. */
  private static void reserveThroughTheQueue(ConfigurableApplicationContext application) {
    JmsTemplate jms = application.getBean(JmsTemplate.class);
    jms.setReceiveTimeout(60_000);

    jms.convertAndSend("reservations", 1L);
    jms.convertAndSend("reservations", 99L);

    assertThat(jms.receiveAndConvert("invoices")).isEqualTo(30);
    assertThat(jms.receiveAndConvert("DLQ")).isEqualTo(99L);
  }

  @Test
  void cacheHoldsThePlainValueAndNoErr() {
    var application = application("default");
    RestClient client = RestClient.create(server(application));

    for (String venue : List.of("arena", "barn")) {
      client.get().uri("/venues/{name}/address", venue).exchange((request, response) -> venue);
    }

    Cache cache = application.getBean(CacheManager.class).getCache("addresses");
    assertThat(cache.get("arena").get()).isEqualTo("1 Main Street");
    assertThat(cache.get("barn")).isNull();
  }

  @Test
  void accountIsShownOnlyToItsOwnerAndAnErrKeepsItsStatus() {
    var application = application("default");
    long eve =
        application.getBean(Customers.class).register("eve@example.com", "Eve").orThrow().id();
    RestClient ada =
        RestClient.builder()
            .baseUrl(server(application))
            .defaultHeaders(headers -> headers.setBasicAuth("ada@example.com", "secret"))
            .build();

    Stream<Integer> statuses =
        Stream.of(1, eve, 99)
            .map(
                id ->
                    ada.get()
                        .uri("/accounts/{id}", id)
                        .exchange((request, response) -> response.getStatusCode().value()));

    assertThat(statuses).containsExactly(200, 403, 404);
  }

  @Test
  void editThatSlipsInAfterTheReadIsAConflictToo() {
    var application = application("default");
    Customers customers = application.getBean(Customers.class);
    long id = customers.register("grace@example.com", "Grace").orThrow().id();

    var renamed =
        ResultTransactions.executeBlocking(
            application.getBean(TransactionTemplate.class),
            status -> {
              long version = customers.find(id).orThrow().version();
              application
                  .getBean(JdbcTemplate.class)
                  .update("update customer set version = version + 1 where id = ?", id);
              return customers.rename(id, version, "Amazing Grace");
            });

    assertThat(renamed).isEqualTo(Result.err(new CustomerError.EditConflict()));
  }

  private static <T> T client(Class<T> type) {
    return HttpServiceProxyFactory.builderFor(
            ResultExchangeAdapter.create(RestClient.create(server(application("default")))))
        .build()
        .createClient(type);
  }

  @Test
  void clientFindsTheTextOfEachField() {
    MemberClient client = client(MemberClient.class);
    assertThat(
            client
                .join(
                    new MemberForm(
                        "kim@example.com",
                        "Kim",
                        30,
                        new MemberForm.AddressForm("2 Main Street", "Leeds")))
                .isOk())
        .isTrue();

    var refused =
        client.join(
            new MemberForm(
                "kim@example.com", "Kim", 12, new MemberForm.AddressForm("2 Main Street", "")));

    assertThat(MemberClient.textsOf(refused.unwrapErr()))
        .isEqualTo(
            Map.of(
                "/email",
                "This address is already registered",
                "/age",
                "You must be at least 16",
                "/address/city",
                "This field is required"));
  }

  @Test
  void problemWithoutAFieldIsShownForTheWholeForm() {
    assertThat(MemberClient.textsOf(ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "Full")))
        .isEqualTo(Map.of("", "Full"));
    assertThat(MemberClient.textsOf(ProblemDetail.forStatus(503)))
        .isEqualTo(Map.of("", "Please try again"));
  }

  @Test
  void codeThatTheClientDoesNotKnowGoesToItsFallback() {
    ConcertClient client = client(ConcertClient.class);

    assertThat(client.reserve(1, 11)).isEqualTo(Result.err(new ConcertClient.SoldOut(10)));
    assertThat(client.reserve(99, 1).unwrapErr())
        .isInstanceOfSatisfying(
            ConcertClient.Unknown.class,
            unknown ->
                assertThat(unknown.problem().getProperties())
                    .containsEntry("code", "concert_not_found"));
  }

  /** Returns the application of a profile, with all ten seats free. */
  private static ConfigurableApplicationContext application(String profile) {
    var application = APPLICATIONS.computeIfAbsent(profile, GuideTest::start);
    application.getBean(JdbcTemplate.class).update("update concert set seats_left = 10");
    return application;
  }

  private static URI server(ConfigurableApplicationContext application) {
    return URI.create(
        "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port"));
  }

  private static Properties readmeConfiguration() {
    return SnippetTest.flattened(new Page(Page.ROOT.resolve("README.md")).blocks("yaml").get(0));
  }

  private static ConfigurableApplicationContext start(String profile) {
    return new SpringApplicationBuilder(TicketsApplication.class)
        .profiles(profile, "readme")
        .properties(readmeConfiguration())
        .run(
            "--server.port=0",
            "--logging.level.org.apache.activemq=warn",
            "--spring.http.serviceclient.payments.base-url=" + paymentService.url());
  }
}
