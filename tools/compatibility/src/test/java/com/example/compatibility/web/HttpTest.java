package com.example.compatibility.web;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.example.compatibility.BankError;
import io.github.resultify.Result;
import io.github.resultify.spring.client.ResultExchangeAdapter;
import jakarta.servlet.ServletContext;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

class HttpTest extends OverHttp {

  interface BankClient {
    @PostExchange("/withdrawals/{cents}")
    Result<Void, BankError> withdraw(@PathVariable int cents);

    @GetExchange("/frozen")
    Result<String, BankError> frozen();

    @GetExchange("/export")
    Result<String, List<BankError>> export();
  }

  @Test
  void runsOnTheServerThatWasAskedFor(@Autowired ServletContext server) {
    assertThat(server.getServerInfo()).containsIgnoringCase(System.getProperty("expected.server"));
  }

  @Test
  void okIsItsPlainTwin() {
    assertThat(get("/ok"))
        .returns(get("/plain").getBody(), ResponseEntity::getBody)
        .returns("\"1\"", reply -> reply.getHeaders().getETag());
    assertThat(post("/withdrawals/1", "").getStatusCode().value()).isEqualTo(204);
  }

  @Test
  void errHasTheSameBytesOnEveryLine() {
    ResponseEntity<String> reply = post("/withdrawals/103", "");

    assertThat(reply.getStatusCode().value()).isEqualTo(409);
    assertThat(reply.getHeaders().getContentType()).hasToString("application/problem+json");
    assertThat(reply.getBody())
        .isEqualTo(
            """
        {"type":"about:blank","title":"Conflict","status":409,"instance":"/withdrawals/103",\
        "code":"overdrawn","data":{"missing_cents":3}}""");
    assertThat(get("/authored").getBody())
        .isEqualTo(
            """
        {"type":"about:blank","title":"Gone","status":410,"detail":"Closed","instance":"/authored"}""");
  }

  @Test
  void capturedExceptionIsMappedAndStaysOnTheServer() {
    ResponseEntity<String> reply = post("/withdrawals/-1", "");

    assertThat(reply.getStatusCode().value()).isEqualTo(503);
    assertThat(reply.getHeaders().getFirst("Retry-After")).isEqualTo("5");
    assertThat(reply.getBody()).contains("unreachable").doesNotContain("secret");
  }

  @Test
  void lateErrOnACsvEndpointDropsTheHeadersOfTheOk() {
    ResponseEntity<String> reply = get("/export");

    assertThat(reply.getStatusCode().value()).isEqualTo(400);
    assertThat(reply.getHeaders().getETag()).isNull();
    assertThat(reply.getHeaders().getFirst("X-Trace")).isEqualTo("7");
  }

  @Test
  void futureAsABodyFailsWhereSpringCannotWaitForIt() {
    boolean reactor = ClassUtils.isPresent("reactor.core.publisher.Mono", null);

    assertThat(get("/future-as-body").getStatusCode().value()).isEqualTo(reactor ? 422 : 500);
  }

  @Test
  void mismatchedParameterIsAProblem() {
    assertThat(post("/withdrawals/x", "").getBody())
        .contains("validation_failed", "\"parameter\":\"cents\"");
  }

  @Test
  void nestedResultIsReadAndWritten() {
    String json = "{\"lines\":[{\"ok\":{\"owner_name\":\"a\"}},{\"err\":{\"missing_cents\":1}}]}";

    assertThat(post("/statements", json).getBody()).isEqualTo(json);
  }

  @Test
  void clientGetsAnEqualErr(@Autowired ObjectProvider<RestClient.Builder> bootBuilder) {
    RestClient.Builder builder = bootBuilder.getIfAvailable();
    assumeTrue(builder != null, "Only Boot's builder knows the naming strategy");
    BankClient client =
        HttpServiceProxyFactory.builderFor(
                ResultExchangeAdapter.create(builder.baseUrl(url).build()))
            .build()
            .createClient(BankClient.class);

    assertThat(client.withdraw(1)).isEqualTo(ok());
    assertThat(client.withdraw(103)).isEqualTo(err(new BankError.Overdrawn(3)));
    assertThat(client.export())
        .isEqualTo(err(List.of(new BankError.Frozen(), new BankError.Overdrawn(1))));
  }

  @Test
  @SuppressWarnings("removal") // Spring 6 has no other way to set converters.
  void clientThatBootDidNotBuildGetsTheErr() {
    List<RestClient> clients =
        List.of(
            RestClient.create(url),
            RestClient.create(url)
                .mutate()
                .requestInterceptor((request, body, next) -> next.execute(request, body))
                .build(),
            RestClient.builder()
                .baseUrl(url)
                .messageConverters(converters -> converters.add(new StringHttpMessageConverter()))
                .build(),
            RestClient.builder(new RestTemplate()).baseUrl(url).build());

    assertThat(clients)
        .map(
            client ->
                HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(client))
                    .build()
                    .createClient(BankClient.class)
                    .frozen())
        .containsOnly(err(new BankError.Frozen()));
  }

  @Test
  void interceptorAndExceptionHandlerSeeAnErr() {
    assertThat(get("/handled").getBody()).contains("\"code\":\"frozen\"", "\"seen\":true");
  }

  @Test
  void entityWithoutAStatusIsItsTwin() {
    assertThat(get("/statusless").getBody()).isEqualTo(get("/plain").getBody());
  }

  @Test
  void functionalRouteIsAnEntity() {
    assertThat(get("/route/ok"))
        .returns("a", ResponseEntity::getBody)
        .returns("7", reply -> reply.getHeaders().getFirst("X-Trace"));
    assertThat(get("/route/err"))
        .returns(422, reply -> reply.getStatusCode().value())
        .returns("no-store", reply -> reply.getHeaders().getCacheControl());
  }
}
