package io.github.resultify.spring.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.github.resultify.ErrorCode;
import io.github.resultify.spring.Echo;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import io.github.resultify.spring.http.ProblemCustomizer;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.NestedRuntimeException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import tools.jackson.databind.JsonNode;

class ErrBodyTest {

  private static TestApp app;

  @BeforeAll
  static void start() {
    String key = "result.web.statuses.";
    app =
        TestApp.start(
            Echo.class,
            Customizers.class,
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "server.tomcat.relaxed-path-chars=|,[,]",
            key + "Client=409",
            key + "error=400",
            key + "Server=503",
            key + "SQLException=409",
            key + "RateLimited=429",
            key + "big=413",
            key + "odd=461");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  interface Client {}

  interface Server {}

  record InsufficientStock(int requested, int stillAvailable, @JsonIgnore String supplier)
      implements Client {
    String detail() {
      return "Only " + stillAvailable + " left";
    }
  }

  record Shadow(String status, String message) implements Client {}

  record Empty() implements Client {}

  record Both(String detail, String message) implements Client {}

  record Reticent() implements Client {
    private String detail() {
      return "secret";
    }

    public Object message() {
      return new IOException(detail());
    }
  }

  record Holder(String id, Exception cause, Object anything) implements Client {}

  record Down(String host, Exception cause) implements Server {
    public String detail() {
      return host;
    }
  }

  record Unmapped(String password) {}

  record RateLimited(String retryAfter) {}

  record Broken(String text) implements Client {
    @JsonProperty
    String boom() {
      throw new IllegalStateException("boom");
    }
  }

  static class Loop implements Client {
    public final Loop self = this;
  }

  @ErrorCode("over_limit")
  static class OverLimit extends NestedRuntimeException implements Client {
    public final int limit = 5;

    OverLimit(String message, Throwable cause) {
      super(message, cause);
    }
  }

  static class SecretOverLimit extends OverLimit {
    SecretOverLimit() {
      super("secret", null);
    }
  }

  private static final InsufficientStock STOCK = new InsufficientStock(5, 3, "secret");

  @Test
  void recordIsWrittenByTheApplicationsMapperInOnePiece() {
    Reply reply = Echo.fail(app, STOCK);
    assertThat(reply.body())
        .isEqualTo(
            "{'type':'about:blank','title':'Conflict','status':409,'detail':'Only 3 left','instance':'/fail','code':'insufficient_stock','data':{'requested':5,'still_available':3}}"
                .replace('\'', '"'));
    assertThat(reply.header("Content-Length")).isEqualTo(String.valueOf(reply.body().length()));
  }

  @Test
  void fieldsCannotShadowMembers() {
    Reply reply = Echo.fail(app, new Shadow("open", "Still open"));
    assertThat(List.of(reply.at("/status"), reply.at("/data/status"), reply.at("/detail")))
        .containsExactly("409", "open", "Still open");
  }

  @Test
  void errorsWithoutFieldsHaveNoData() {
    assertThat(Echo.fail(app, new Empty()).json().propertyNames())
        .containsExactly("type", "title", "status", "instance", "code");
    assertThat(Echo.fail(app, "Say \"{0}\"\n<b>").json())
        .isEqualTo(
            TestApp.json(
                "{'type':'about:blank','title':'Bad Request','status':400,'detail':'Say \\'{0}\\'\\n<b>','instance':'/fail','code':'error'}"));
  }

  @Test
  void detailIsTheFirstTextThatTheErrorOffers() {
    assertThat(
            Stream.of(
                    new Both("first", "second"),
                    new Both(null, "second"),
                    new Reticent(),
                    Map.of("message", "second", "other", "text"),
                    Map.of("detail", new IOException("secret")))
                .map(error -> Echo.fail(app, error).at("/detail")))
        .containsExactly("first", "second", null, "second", null);
  }

  @Test
  void entryHasOnlyTheMembersThatItNeeds() {
    ProblemDetail own = ProblemDetail.forStatus(410);
    own.setProperty("code", "closed");

    JsonNode body = Echo.fail(app, List.of(new Empty(), own)).json();

    assertThat(body.get("errors")).isEqualTo(TestApp.json("[{'code':'empty'},{'code':'closed'}]"));
    assertThat(body.has("omitted")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"16, 409", "17, 500"})
  void collectionsNestUpToTheLimit(int levels, int status) {
    Object nested =
        Stream.<Object>iterate(new Empty(), List::of).skip(levels).findFirst().orElseThrow();

    assertThat(Echo.fail(app, nested).status()).isEqualTo(status);
  }

  @Test
  void titlesFollowRfc9110() {
    assertThat(Echo.fail(app, "big").at("/title")).isEqualTo("Content Too Large");
    assertThat(Echo.fail(app, "odd").at("/title")).isEqualTo("Client Error");
  }

  static Stream<Object> errorsWithSecrets() {
    Exception sql = new java.sql.SQLException("secret select", "secret state");
    return Stream.of(
        sql,
        new Unmapped("secret"),
        new Down("secret", sql),
        new Holder("1", sql, List.of(Map.of("e", sql))),
        new OverLimit("At most 5", sql),
        new OverLimit(sql.toString(), sql),
        new SecretOverLimit(),
        List.of(sql, new Empty()),
        List.of(new Shadow("secret", "secret"), new Down("secret", sql)),
        Map.of("e", sql),
        "secret_code");
  }

  @ParameterizedTest
  @MethodSource("errorsWithSecrets")
  void nothingInternalLeaks(Object error) {
    Reply reply = Echo.fail(app, error);
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(reply.body())
        .doesNotContain(
            "secret select",
            "secret state",
            "\"secret\"",
            "secret_code",
            "stack",
            "cause",
            "ErrBodyTest",
            "java.");
  }

  @Test
  void throwableWithACodeShowsItsMessageAndOwnFields() {
    Reply reply = Echo.fail(app, new OverLimit("At most 5", new IOException()));
    assertThat(reply.at("/detail")).isEqualTo("At most 5");
    assertThat(reply.json().get("data")).isEqualTo(TestApp.json("{'limit':5}"));
  }

  @Test
  void mapped5xxKeepsOnlyItsCodeAndUnmappedLosesEvenThat() {
    assertThat(Echo.fail(app, new Down("db", null)).json())
        .isEqualTo(
            TestApp.json(
                "{'type':'about:blank','title':'Service Unavailable','status':503,'instance':'/fail','code':'down'}"));
    assertThat(Echo.fail(app, new Unmapped("x")).json())
        .isEqualTo(
            TestApp.json(
                "{'type':'about:blank','title':'Internal Server Error','status':500,'instance':'/fail','code':'internal_error'}"));
  }

  @Test
  void collectionListsItsEntries() {
    assertThat(
            Echo.fail(
                    app,
                    Arrays.asList(
                        STOCK,
                        List.of("Too short"),
                        ProblemDetail.forStatusAndDetail(HttpStatus.GONE, "Gone")))
                .json()
                .get("errors"))
        .isEqualTo(
            TestApp.json(
                "[{'code':'insufficient_stock','detail':'Only 3 left','data':{'requested':5,'still_available':3}},{'code':'error','detail':'Too short'},{'code':'problem_detail','detail':'Gone'}]"));
  }

  @Test
  void longCollectionCountsWhatItOmits() {
    JsonNode body = Echo.fail(app, Collections.nCopies(1005, new Empty())).json();
    assertThat(body.get("errors")).hasSize(1000);
    assertThat(body.get("omitted").asInt()).isEqualTo(5);
  }

  @Test
  void customizerAddsMembersAndHeadersThatCannotBeSplit() {
    Reply reply = Echo.fail(app, new RateLimited("30\r\nX-Injected: 1"));
    assertThat(reply.status()).isEqualTo(429);
    assertThat(reply.header("Retry-After")).isEqualTo("30  X-Injected: 1");
    assertThat(reply.header("X-Injected")).isNull();
    assertThat(List.of(reply.at("/plan"), reply.at("/status"))).containsExactly("free", "429");
  }

  @ParameterizedTest
  @CsvSource({
    "/fail, text/html",
    "/fail, ;;xml/",
    "/fail, 'application/xml;q=0.5, application/json'",
    "/csv, text/csv",
    "/view, */*",
    "/begun, */*"
  })
  void problemArrivesWhateverWasNegotiated(String path, String accept) {
    Reply reply = Echo.failAt(app, path, STOCK, "Accept", accept);
    assertThat(reply.status()).isEqualTo(409);
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(reply.header("Content-Disposition")).isNull();
    assertThat(reply.at("/data/requested")).isEqualTo("5");
  }

  @Test
  void otherHeadersOfABegunResponseStay() {
    assertThat(Echo.failAt(app, "/begun", STOCK).header("X-Trace")).isEqualTo("7");
  }

  @Test
  void clientThatPrefersXmlGetsWellFormedXml() throws Exception {
    Reply reply =
        Echo.fail(app, Map.of("a b><", List.of("<\u0000&")), "Accept", "application/xml, */*");
    Document xml =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(reply.body())));
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+xml");
    assertThat(xml.getElementsByTagNameNS("urn:ietf:rfc:7807", "status").item(0).getTextContent())
        .isEqualTo("400");
    assertThat(xml.getElementsByTagNameNS("urn:ietf:rfc:7807", "i").item(0).getTextContent())
        .isEqualTo("<\uFFFD&");
  }

  static Stream<Object> unwritable() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    return Stream.of(new Broken("x".repeat(100_000)), new Loop(), new RateLimited(null), cycle);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("unwritable")
  void errorThatCannotBeWrittenIsAWholeLogged500(Object error) {
    LogCapture log =
        LogCapture.of(
            () -> {
              Reply reply = Echo.fail(app, error);
              assertThat(reply.status()).isEqualTo(500);
              assertThat(reply.json())
                  .isEqualTo(
                      TestApp.json(
                          "{'type':'about:blank','title':'Internal Server Error','status':500,'instance':'/fail','code':'internal_error'}"));
            });
    assertThat(log.alarms()).singleElement().asString().contains("Could not make a problem");
  }

  @Test
  void instanceIsAValidUriForAnyPath() throws IOException {
    Echo.fail(app, STOCK);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), app.port())) {
      socket
          .getOutputStream()
          .write("GET /fail/a|b[%20].bat?q=1 HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
      assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .contains("\"instance\":\"/fail/a%7Cb%5B%20%5D.bat\"", "inline;filename=f.txt");
    }
  }

  @Test
  void serverErrorIsLoggedOnceWithTheThrowableThatItHolds() {
    assertThat(
            LogCapture.of(() -> Echo.fail(app, new Down("db", new IOException("refused"))))
                .alarms())
        .singleElement()
        .asString()
        .contains("ERROR GET /fail answered 503", "java.io.IOException: refused", "at io.github");
  }

  @Test
  void unmappedErrorIsLoggedOnOneLineWithTheMend() {
    assertThat(
            LogCapture.of(() -> Echo.fail(app, new Unmapped("a\r\nERROR forged"))).starterEntries())
        .singleElement()
        .asString()
        .contains("result.web.statuses.unmapped")
        .doesNotContain("\n", "\r");
  }

  @Test
  void clientErrorIsLoggedAtDebugOnly() {
    LogCapture log = LogCapture.of(() -> Echo.fail(app, STOCK));
    assertThat(log.alarms()).isEmpty();
    assertThat(log.starterEntries())
        .singleElement()
        .asString()
        .startsWith("DEBUG GET /fail answered 409");
  }

  static class Customizers {
    @Bean
    ProblemCustomizer retryAfter() {
      return (error, problem, headers) -> {
        if (error instanceof RateLimited limited) {
          headers.set("Retry-After", limited.retryAfter().strip());
          problem.setProperty("plan", "free");
        }
      };
    }

    @Bean
    ProblemCustomizer shadowing() {
      return (error, problem, headers) -> problem.setProperty("status", "shadow");
    }
  }
}
