package io.github.resultify.spring;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The OpenAPI document of a running application, against which real responses are validated. */
public record ServedDocument(JsonNode json) {

  public ServedDocument(TestApp app) {
    this(app.get("/v3/api-docs").json());
  }

  /**
   * Returns how a problem differs from what an operation, such as "get /orders", lists for its
   * status.
   */
  public List<?> faultsOf(String operation, TestApp.Reply reply) {
    String[] verbAndPath = operation.split(" ");
    String path = verbAndPath[1].replace("/", "~1").replace("{", "%7B").replace("}", "%7D");
    return SchemaRegistry.withDefaultDialect(
            json.get("openapi").asString().startsWith("3.0")
                ? Dialects.getOpenApi30()
                : Dialects.getOpenApi31(),
            registry -> registry.schemas(Map.of("urn:api", json.toString())))
        .getSchema(
            SchemaLocation.of(
                "urn:api#/paths/%s/%s/responses/%d/content/application~1problem+json/schema"
                    .formatted(path, verbAndPath[0], reply.status())))
        .validate(reply.json());
  }
}
