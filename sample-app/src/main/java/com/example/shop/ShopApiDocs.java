package com.example.shop;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import io.swagger.v3.oas.models.responses.ApiResponse;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The errors document themselves, except that nobody can tell who may call an operation. */
@Configuration(proxyBeanMethods = false)
@OpenAPIDefinition(
    info =
        @Info(
            title = "Resultify sample shop",
            version = "1",
            description = "Authorize as customer/customer or admin/admin."))
@SecurityScheme(name = "account", type = SecuritySchemeType.HTTP, scheme = "basic")
class ShopApiDocs {

  /** Runs before the starter's customizer, which gives these statuses their body. */
  @Bean
  @org.springframework.core.annotation.Order(0)
  OperationCustomizer refusals() {
    return (operation, handler) -> {
      if (operation.getSecurity() != null) {
        operation
            .getResponses()
            .addApiResponse("401", new ApiResponse().description("Not signed in"))
            .addApiResponse("403", new ApiResponse());
      }
      return operation;
    };
  }
}
