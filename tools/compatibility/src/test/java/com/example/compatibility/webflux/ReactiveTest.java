package com.example.compatibility.webflux;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.example.compatibility.BankError;
import com.jayway.jsonpath.JsonPath;
import io.github.resultify.Result;
import io.github.resultify.spring.client.ResultWebClientAdapter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import reactor.core.publisher.Mono;

@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {"result.web.scope=all", "spring.webflux.problemdetails.enabled=true"})
class ReactiveTest {

  interface Teller {
    @GetExchange("/route")
    Mono<Result<String, BankError>> route();
  }

  @Value("http://127.0.0.1:${local.server.port}")
  String url;

  private ResponseEntity<String> send(WebClient.RequestHeadersSpec<?> request) {
    return request.exchangeToMono(response -> response.toEntity(String.class)).block();
  }

  private ResponseEntity<String> get(String path) {
    return send(WebClient.create(url).get().uri(path));
  }

  private ResponseEntity<String> post(String json) {
    return send(
        WebClient.create(url)
            .post()
            .uri("/accounts")
            .contentType(MediaType.APPLICATION_JSON)
            .bodyValue(json));
  }

  @Test
  void runsWithoutTheServletApi() {
    assertThat(ClassUtils.isPresent("jakarta.servlet.Filter", null)).isFalse();
  }

  @Test
  void actuatorShowsCodesHooksAndWarnings() {
    assertThat(get("/actuator/results").getBody())
        .contains("\"code\":\"overdrawn\",\"statuses\":[409]", "\"hooks\":[", "\"warnings\":[");
  }

  @Test
  void okIsItsPlainTwin() {
    assertThat(get("/ok").getBody()).isEqualTo(get("/plain").getBody());
    assertThat(post("{\"owner_name\":\"a\"}").getStatusCode().value()).isEqualTo(204);
  }

  @Test
  void errHasTheSameBytesOnEveryLine() {
    ResponseEntity<String> reply = get("/overdrawn");

    assertThat(reply.getBody())
        .isEqualTo(
            """
    {"type":"about:blank","title":"Conflict","status":409,"instance":"/overdrawn",\
    "code":"overdrawn","data":{"missing_cents":3}}""");
    assertThat(reply.getHeaders().getETag()).isNull();
    assertThat(reply.getHeaders().getFirst("X-Trace")).isEqualTo("7");
  }

  @Test
  void everyHookTakes() {
    assertThat(List.of(get("/thrown"), get("/route"), get("/route/late")))
        .allMatch(
            reply ->
                reply.getBody().contains("\"code\":\"frozen\"")
                    && reply.getHeaders().getCacheControl() == null);
    assertThat(get("/handled").getBody()).isEqualTo("handled");
    assertThat(get("/nowhere").getBody()).contains("not_found");
    assertThat(post("{}").getBody()).contains("\"pointer\":\"/owner_name\"");
    assertThat(post("{").getBody()).contains("unreadable_body");
  }

  @Test
  void clientGetsAnEqualErr() {
    Teller teller =
        HttpServiceProxyFactory.builderFor(ResultWebClientAdapter.create(WebClient.create(url)))
            .build()
            .createClient(Teller.class);

    assertThat(teller.route().block()).isEqualTo(err(new BankError.Frozen()));
  }

  @Test
  void openApiHasTheValueAndTheErrors() {
    String document = get("/v3/api-docs").getBody();

    assertThat(JsonPath.<Object>read(document, "paths['/ok'].get.responses.200"))
        .isEqualTo(JsonPath.read(document, "paths['/plain'].get.responses.200"));
    assertThat(JsonPath.<Map<String, ?>>read(document, "paths['/accounts'].post.responses"))
        .containsKeys("204", "409", "422");
  }

  @Test
  void metricsHaveTheCode(@Autowired MeterRegistry meters) {
    get("/overdrawn");
    get("/ok");

    await()
        .untilAsserted(
            () ->
                assertThat(meters.find("http.server.requests").timers())
                    .map(timer -> timer.getId().getTag("result.error"))
                    .contains("overdrawn", "none"));
  }
}
