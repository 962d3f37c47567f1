package com.example.shop;

import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

/** Calls a running shop, and takes any status for an answer. */
record ShopClient(RestClient http) {

  ShopClient(int port) {
    this(
        RestClient.builder()
            .baseUrl("http://127.0.0.1:" + port)
            .requestFactory(new JdkClientHttpRequestFactory())
            .defaultStatusHandler(status -> true, (request, response) -> {})
            .build());
  }

  /** Each demo account's password is its name. */
  ShopClient as(String account) {
    return new ShopClient(
        http.mutate().defaultHeaders(headers -> headers.setBasicAuth(account, account)).build());
  }

  ResponseEntity<JsonNode> get(String path) {
    return http.get().uri(path).retrieve().toEntity(JsonNode.class);
  }

  ResponseEntity<JsonNode> post(String path, Object body) {
    return http.post()
        .uri(path)
        .contentType(MediaType.APPLICATION_JSON)
        .body(body)
        .retrieve()
        .toEntity(JsonNode.class);
  }

  ResponseEntity<JsonNode> order(long product, int quantity, String card) {
    return post("/orders", new OrderRequest(product, quantity, card));
  }
}
