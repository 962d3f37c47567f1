package com.example.compatibility.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.reactive.server.WebTestClient;

/** A bare slice; its annotation moved between Boot 3 and 4. */
abstract class Slice {

  @Test
  void errHasItsStatusFromYaml(@Autowired WebTestClient client) {
    assertThat(
            client
                .get()
                .uri("/overdrawn")
                .exchange()
                .expectStatus()
                .isEqualTo(409)
                .returnResult(String.class)
                .getResponseBody()
                .blockLast())
        .contains("missing_cents");
  }
}
