package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;

/** What the shop does on any database. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
abstract class ShopContract {

  @LocalServerPort private int port;

  private ShopClient shop;

  @BeforeEach
  void connect() {
    shop = new ShopClient(port).as("customer");
  }

  private int stockOf(long product) {
    return shop.get("/products/" + product).getBody().get("stock").asInt();
  }

  @Test
  void listsProductsAndKnowsWhichAreMissing() {
    assertThat(shop.get("/products").getBody()).hasSize(3);
    ResponseEntity<JsonNode> missing = shop.get("/products/999999");
    assertThat(missing.getStatusCode().value()).isEqualTo(404);
    assertThat(missing.getBody().toString())
        .isEqualTo(
            """
        {"type":"about:blank","title":"Not Found","status":404,"detail":"There is no product 999999",\
        "instance":"/products/999999","code":"product_not_found","data":{"productId":999999}}""");
  }

  @ParameterizedTest
  @CsvSource({
    "de-CH, Nicht auf Lager, Nur noch 3 verfügbar",
    "'fr, de;q=0.5', Nicht auf Lager, Nur noch 3 verfügbar",
    "fr, Conflict, Only 3 left"
  })
  void titleAndDetailFollowAcceptLanguage(String language, String title, String detail) {
    JsonNode problem =
        new ShopClient(shop.http().mutate().defaultHeader("Accept-Language", language).build())
            .order(2, 5, "visa")
            .getBody();

    assertThat(problem.get("title").asString()).isEqualTo(title);
    assertThat(problem.get("detail").asString()).isEqualTo(detail);
  }

  @Test
  void servesSwaggerUiHealthAndMetrics() {
    shop.get("/products/9");

    assertThat(shop.http().get().uri("/").retrieve().toBodilessEntity().getHeaders().getLocation())
        .hasPath("/swagger-ui.html");
    assertThat(shop.get("/actuator/health").getBody().get("status").asString()).isEqualTo("UP");
    await()
        .untilAsserted(
            () ->
                assertThat(
                        shop.get(
                                "/actuator/metrics/http.server.requests?tag=result.error:product_not_found")
                            .getStatusCode()
                            .value())
                    .isEqualTo(200));
  }

  @Test
  void orderIsCreatedAndTakesItsStock() {
    int before = stockOf(1);
    ResponseEntity<JsonNode> created = shop.order(1, 2, "visa");
    assertThat(created.getStatusCode().value()).isEqualTo(201);
    assertThat(created.getBody().get("total").asDouble()).isEqualTo(9.0);
    assertThat(shop.get(created.getHeaders().getLocation().toString()).getBody())
        .isEqualTo(created.getBody());
    assertThat(stockOf(1)).isEqualTo(before - 2);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 5, visa, 409, insufficient_stock",
    "2, 1, declined, 402, payment_declined",
    "2, 1, expired, 422, card_rejected",
    "2, 1, stolen, 403, card_rejected",
    "2, -1, visa, 422, invalid_quantity",
    "9, 1, visa, 404, product_not_found"
  })
  void failedOrderLeavesStockUnchanged(
      long product, int quantity, String card, int status, String code) {
    ResponseEntity<JsonNode> reply = shop.order(product, quantity, card);
    assertThat(reply.getStatusCode().value()).isEqualTo(status);
    assertThat(reply.getBody().get("code").asString()).isEqualTo(code);
    assertThat(stockOf(2)).isEqualTo(3);
  }

  @Test
  void shortageSaysHowManyAreLeft() {
    assertThat(shop.order(2, 5, "visa").getBody().get("data"))
        .hasToString("{\"requested\":5,\"available\":3}");
  }

  @Test
  void readingIsPublicOrderingNeedsACustomerAndRestockingAnAdmin() {
    ShopClient anonymous = new ShopClient(port);
    Map<String, Integer> delivery = Map.of("quantity", 5);
    int before = stockOf(1);
    assertThat(
            List.of(
                anonymous.get("/products/1"),
                anonymous.order(1, 1, "visa"),
                anonymous.get("/orders"),
                shop.as("admin").order(1, 1, "visa"),
                shop.post("/products/1/restock", delivery),
                shop.as("admin").post("/products/1/restock", delivery)))
        .map(reply -> reply.getStatusCode().value())
        .containsExactly(200, 401, 401, 403, 403, 200);
    assertThat(stockOf(1)).isEqualTo(before + 5);
  }

  @Test
  void customerSeesOnlyTheirOwnOrders() {
    ResponseEntity<JsonNode> created = shop.as("customer2").order(1, 1, "visa");
    assertThat(shop.as("customer2").get("/orders").getBody()).containsExactly(created.getBody());
    assertThat(shop.get("/orders").getBody()).doesNotContain(created.getBody());
    assertThat(shop.get(created.getHeaders().getLocation().toString()).getStatusCode().value())
        .isEqualTo(404);
  }

  @Test
  void batchPlacesWhatItCanAndUndoesTheRest() {
    int before = stockOf(1);
    JsonNode batch =
        shop.post(
                "/orders/batch",
                List.of(
                    new OrderRequest(1, 2, "declined"),
                    new OrderRequest(1, 1, "visa"),
                    new OrderRequest(2, 9, "visa")))
            .getBody();
    assertThat(batch.get("placed")).hasSize(1);
    assertThat(batch.get("refused"))
        .hasToString(
            """
        [{"index":0,"error":{"type":"PaymentDeclined"},"code":"payment_declined"},\
        {"index":2,"error":{"type":"InsufficientStock","requested":9,"available":3},\
        "code":"insufficient_stock"}]""");
    assertThat(stockOf(1)).isEqualTo(before - 1);
  }

  @Test
  void concurrentOrdersNeverOversell() {
    ExecutorService buyers = Executors.newFixedThreadPool(16);
    List<CompletableFuture<Integer>> replies =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            shop.order(3, 1, i % 3 == 0 ? "declined" : "visa")
                                .getStatusCode()
                                .value(),
                        buyers))
            .toList();
    List<Integer> statuses = replies.stream().map(CompletableFuture::join).toList();
    buyers.shutdown();
    assertThat(statuses)
        .containsOnly(201, 402, 409)
        .filteredOn(status -> status == 201)
        .hasSize(20);
    assertThat(stockOf(3)).isZero();
  }

  @Test
  void everyFailureIsAProblem() {
    assertThat(
            List.of(
                new ShopClient(port).get("/orders"),
                shop.as("admin").get("/orders"),
                shop.get("/nowhere"),
                shop.post("/orders/1", "{}"),
                shop.post("/orders/batch", "[null]")))
        .map(reply -> reply.getBody().get("code").asString())
        .containsExactly(
            "unauthorized", "forbidden", "not_found", "method_not_allowed", "validation_failed");
  }
}
