package com.example.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.example.client.ApiClient;
import com.example.client.ApiException;
import com.example.client.api.OrderControllerApi;
import com.example.client.model.AbstractOpenApiSchema;
import com.example.client.model.OrderRequest;
import com.example.client.model.Place400Response;
import com.example.client.model.Place403Response;
import com.example.client.model.Place422Response;
import com.example.client.model.ProblemInsufficientStock;
import com.example.client.model.ProblemOrderNotFound;
import com.example.client.model.ProblemPaymentDeclined;
import com.example.client.model.ProblemProductNotFound;
import com.example.client.model.ProblemUnauthorized;
import com.example.shop.ShopApplication;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client that openapi-generator made from the shop's document, against the running shop. */
@SpringBootTest(
    classes = ShopApplication.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class GeneratedClientTest {

  /** What the document lists for each status of an order. */
  private static final Map<Integer, Class<?>> BODIES =
      Map.of(
          400,
          Place400Response.class,
          401,
          ProblemUnauthorized.class,
          402,
          ProblemPaymentDeclined.class,
          403,
          Place403Response.class,
          404,
          ProblemProductNotFound.class,
          409,
          ProblemInsufficientStock.class,
          422,
          Place422Response.class);

  @LocalServerPort int port;

  private OrderControllerApi as(String account) {
    ApiClient client = new ApiClient().setHost("127.0.0.1").setPort(port);
    client.setRequestInterceptor(
        request ->
            request.header(
                "Authorization", "Basic " + HttpHeaders.encodeBasicAuth(account, account, null)));
    return new OrderControllerApi(client);
  }

  private static Object read(String body, Class<?> type) throws IOException {
    Object problem = new ApiClient().getObjectMapper().readValue(body, type);
    return problem instanceof AbstractOpenApiSchema choice ? choice.getActualInstance() : problem;
  }

  private Object failureOf(String account, long product, int quantity, String card)
      throws IOException {
    ApiException failure =
        (ApiException)
            catchThrowable(
                () ->
                    as(account)
                        .place(
                            new OrderRequest().productId(product).quantity(quantity).card(card)));
    return read(failure.getResponseBody(), BODIES.get(failure.getCode()));
  }

  @ParameterizedTest
  @CsvSource({
    "customer, 9, 1, visa, ProblemProductNotFound",
    "customer, 2, 9, visa, ProblemInsufficientStock",
    "customer, 1, 0, visa, ProblemInvalidQuantity",
    "customer, 1, 1, declined, ProblemPaymentDeclined",
    "customer, 1, 1, expired, ProblemCardRejected",
    "customer, 1, 1, stolen, ProblemCardRejected",
    "customer, 1, 1, ' ', ProblemValidationFailed",
    "admin, 1, 1, visa, ProblemForbidden",
    "nobody, 1, 1, visa, ProblemUnauthorized"
  })
  void eachErrorIsItsOwnClass(String account, long product, int quantity, String card, String type)
      throws IOException {
    assertThat(failureOf(account, product, quantity, card).getClass().getSimpleName())
        .isEqualTo(type);
  }

  @Test
  void dataIsTyped() throws IOException {
    ApiException missing = (ApiException) catchThrowable(() -> as("customer").order(99L));

    assertThat(
            ((ProblemInsufficientStock) failureOf("customer", 2, 9, "visa"))
                .getData()
                .getAvailable())
        .isEqualTo(3);
    assertThat(
            ((ProblemOrderNotFound) read(missing.getResponseBody(), ProblemOrderNotFound.class))
                .getData()
                .getOrderId())
        .isEqualTo(99);
  }

  /** This client cannot provoke the others. */
  @ParameterizedTest
  @CsvSource({
    "400, unreadable_body, ProblemUnreadableBody",
    "403, not_signed_in, ProblemNotSignedIn"
  })
  void documentedExampleIsItsOwnClass(int status, String code, String type) throws IOException {
    JsonNode example =
        JsonMapper.shared()
            .readTree(Path.of("../../sample-app/openapi.json"))
            .at(
                "/paths/~1orders/post/responses/"
                    + status
                    + "/content/application~1problem+json/examples/"
                    + code
                    + "/value");

    assertThat(read(example.toString(), BODIES.get(status)).getClass().getSimpleName())
        .isEqualTo(type);
  }
}
