package com.example.tickets;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.web.servlet.client.RestTestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ReservationTest {

  @Test
  void refusedReservationLeavesTheSeatsFree(@LocalServerPort int port) {
    RestTestClient client =
        RestTestClient.bindToServer().baseUrl("http://127.0.0.1:" + port).build();

    client
        .post()
        .uri("/concerts/1/reservations?seats=11")
        .exchange()
        .expectStatus()
        .isEqualTo(409)
        .expectBody()
        .jsonPath("$.code")
        .isEqualTo("sold_out");

    client.post().uri("/concerts/1/reservations?seats=10").exchange().expectStatus().isOk();
  }
}
