package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.modulith.core.ApplicationModules;

class ModulesTest {

  private final ApplicationModules modules = ApplicationModules.of(ShopApplication.class);

  @Test
  void featuresHaveNoCycleAndUseOnlyEachOthersApi() {
    modules.verify();
  }

  @Test
  void onlyOrdersKnowsTheOtherFeatures() {
    assertThat(modules.stream())
        .map(
            module ->
                module.getIdentifier()
                    + " uses "
                    + module
                        .getDirectDependencies(modules)
                        .uniqueModules()
                        .map(other -> other.getIdentifier().toString())
                        .sorted()
                        .toList())
        .containsExactlyInAnyOrder(
            "catalog uses []", "payments uses []", "orders uses [catalog, payments]");
  }
}
