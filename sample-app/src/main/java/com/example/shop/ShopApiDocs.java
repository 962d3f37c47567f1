package com.example.shop;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The errors of a Result document themselves. This adds what Spring answers without a Result. */
@Configuration(proxyBeanMethods = false)
@OpenAPIDefinition(
    info =
        @Info(
            title = "Resultify sample shop",
            version = "1",
            description = "Authorize as customer/customer or admin/admin."))
@SecurityScheme(name = "account", type = SecuritySchemeType.HTTP, scheme = "basic")
class ShopApiDocs {

  @Bean
  OpenApiCustomizer springsOwnErrors() {
    return api -> {
      api.getPaths().values().stream()
          .flatMap(path -> path.readOperations().stream())
          .filter(operation -> operation.getSecurity() != null)
          .forEach(
              operation -> {
                add(operation.getResponses(), "401", "Not signed in");
                add(operation.getResponses(), "403", "The account has another role");
              });
      add(
          requireNonNull(api.getPaths().get("/orders/batch")).getPost().getResponses(),
          "400",
          "The batch is not valid");
    };
  }

  private static void add(ApiResponses responses, String status, String description) {
    responses
        .computeIfAbsent(
            status, absent -> new ApiResponse().description(description).content(new Content()))
        .getContent()
        .addMediaType("application/json", new MediaType().schema(new ObjectSchema()));
  }
}
