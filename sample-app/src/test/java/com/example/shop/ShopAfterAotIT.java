package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs in the Maven profile {@code aot}. */
class ShopAfterAotIT {

  @Test
  void generatedCodeMapsCapturesAndRollsBack() {
    SpringApplication application = new SpringApplication(ShopApplication.class);
    application.setMainApplicationClass(ShopApplication.class);
    try (ConfigurableApplicationContext context = application.run("--server.port=0")) {
      ShopClient shop =
          new ShopClient(
                  context.getEnvironment().getRequiredProperty("local.server.port", Integer.class))
              .as("customer");

      assertThat(AotDetector.useGeneratedArtifacts()).isTrue();
      assertThat(shop.order(2, 1, "declined").getStatusCode().value()).isEqualTo(402);
      assertThat(shop.order(2, 1, "stolen").getStatusCode().value()).isEqualTo(403);
      assertThat(shop.order(2, 3, "visa").getStatusCode().value()).isEqualTo(201);
      assertThat(shop.get("/v3/api-docs").getBody().toString()).contains("insufficient_stock");
    }
  }
}
