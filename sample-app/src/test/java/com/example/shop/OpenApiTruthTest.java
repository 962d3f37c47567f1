package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.ResponseEntity;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Provokes each response that the served document lists, and checks it against that document. */
class OpenApiTruthTest {

  private final Set<String> provoked = new TreeSet<>();
  private final Set<String> codes = new TreeSet<>();
  private JsonNode document;
  private SchemaRegistry schemas;

  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
  void documentIsValidAndTrue(String version) {
    try (ConfigurableApplicationContext context =
        SpringApplication.run(
            ShopApplication.class,
            "--server.port=0",
            "--springdoc.writer-with-order-by-keys=true",
            "--springdoc.api-docs.version=" + version)) {
      ShopClient shop =
          new ShopClient(
              context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
      document = shop.get("/v3/api-docs").getBody();
      schemas =
          SchemaRegistry.withDefaultDialect(
              version.endsWith("0") ? Dialects.getOpenApi30() : Dialects.getOpenApi31(),
              registry -> registry.schemas(Map.of("urn:shop", document.toString())));
      ParseOptions resolving = new ParseOptions();
      resolving.setResolve(true);

      assertThat(
              new OpenAPIV3Parser()
                  .readContents(document.toString(), null, resolving)
                  .getMessages())
          .isEmpty();
      if (version.endsWith("0")) {
        compareWithTheCopyForGenerators();
      }
      provokeProducts(shop);
      provokeOrders(shop);

      assertThat(provoked).containsExactlyInAnyOrderElementsOf(documented());
      // The filter chain turns an anonymous caller away before the checkout can.
      codes.add("not_signed_in");
      assertThat(codes)
          .containsExactlyInAnyOrderElementsOf(
              document.findValues("code").stream()
                  .filter(code -> code.has("enum"))
                  .map(code -> code.at("/enum/0").asString())
                  .toList());
      assertThat(
              faults(
                  "/paths/~1orders/post/responses/409/content/application~1problem+json",
                  shop.get("/products/9").getBody()))
          .isNotEmpty();
    }
  }

  /** Run with -Dopenapi.write to renew the copy. */
  private void compareWithTheCopyForGenerators() {
    JsonNode served =
        ((tools.jackson.databind.node.ObjectNode) document.deepCopy()).without("servers");
    Path copy = Path.of("openapi.json");
    if (System.getProperty("openapi.write") != null) {
      JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValue(copy, served);
    }
    assertThat(JsonMapper.shared().readTree(copy).equals(served))
        .as("openapi.json is current; -Dopenapi.write renews it")
        .isTrue();
  }

  private void provokeProducts(ShopClient shop) {
    ShopClient admin = shop.as("admin");
    Map<String, Integer> one = Map.of("quantity", 1);
    check("get /products", shop.get("/products"));
    check(
        "get /products/{id}",
        shop.get("/products/1"),
        shop.get("/products/9"),
        shop.get("/products/x"));
    check(
        "post /products/{id}/restock",
        admin.post("/products/1/restock", one),
        admin.post("/products/9/restock", one),
        admin.post("/products/1/restock", Map.of("quantity", 0)),
        shop.post("/products/1/restock", one),
        shop.as("customer").post("/products/1/restock", one));
  }

  private void provokeOrders(ShopClient shop) {
    ShopClient customer = shop.as("customer");
    ShopClient admin = shop.as("admin");
    List<OrderRequest> batch =
        List.of(new OrderRequest(1, 1, "visa"), new OrderRequest(2, 9, "visa"));
    check(
        "post /orders",
        customer.order(1, 1, "visa"),
        customer.order(9, 1, "visa"),
        customer.order(2, 9, "visa"),
        customer.order(1, 0, "visa"),
        customer.order(1, 1, "declined"),
        customer.order(1, 1, "expired"),
        customer.order(1, 1, "stolen"),
        customer.order(1, 1, ""),
        customer.post("/orders", "{"),
        shop.order(1, 1, "visa"),
        admin.order(1, 1, "visa"));
    check(
        "post /orders/batch",
        customer.post("/orders/batch", batch),
        customer.post("/orders/batch", "[null]"),
        shop.post("/orders/batch", batch),
        admin.post("/orders/batch", batch));
    check("get /orders", customer.get("/orders"), shop.get("/orders"), admin.get("/orders"));
    check(
        "get /orders/{id}",
        customer.get("/orders/1"),
        customer.get("/orders/99"),
        customer.get("/orders/x"),
        shop.get("/orders/1"),
        admin.get("/orders/1"));
  }

  @SafeVarargs
  private void check(String operation, ResponseEntity<JsonNode>... replies) {
    String[] methodAndPath = operation.split(" ");
    for (ResponseEntity<JsonNode> reply : replies) {
      int status = reply.getStatusCode().value();
      String type = reply.getHeaders().getContentType().toString();
      String content =
          "/paths/%s/%s/responses/%d/content/%s"
              .formatted(
                  methodAndPath[1].replace("/", "~1"),
                  methodAndPath[0],
                  status,
                  type.replace("/", "~1"));
      assertThat(document.at(content).isObject()).as("documented: %s", content).isTrue();
      assertThat(faults(content, reply.getBody())).as("%s: %s", content, reply.getBody()).isEmpty();
      provoked.add(operation + " " + status + " " + type);
      reply.getBody().optional("code").ifPresent(code -> codes.add(code.asString()));
    }
  }

  private List<?> faults(String content, JsonNode body) {
    return schemas.getSchema(SchemaLocation.of("urn:shop#" + content + "/schema")).validate(body);
  }

  private List<String> documented() {
    List<String> all = new ArrayList<>();
    document
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) ->
                        operation
                            .get("responses")
                            .forEachEntry(
                                (status, response) ->
                                    response
                                        .get("content")
                                        .propertyNames()
                                        .forEach(
                                            type ->
                                                all.add(
                                                    String.join(
                                                        " ", method, path, status, type))))));
    return all;
  }
}
