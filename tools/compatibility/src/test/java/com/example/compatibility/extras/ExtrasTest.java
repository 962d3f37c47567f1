package com.example.compatibility.extras;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.example.compatibility.web.OverHttp;
import com.jayway.jsonpath.JsonPath;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class ExtrasTest extends OverHttp {

  @Test
  void validationPointsByJsonNames() {
    assertThat(post("/accounts", "{\"age_in_years\":1}").getBody())
        .contains("\"pointer\":\"/age_in_years\"", "\"pointer\":\"/owner_name\"");
    assertThat(post("/accounts", "{\"age_in_years\":\"x\"}").getBody())
        .contains("type_mismatch", "/age_in_years");
    assertThat(get("/accounts?page=0").getBody()).contains("\"parameter\":\"page\"");
  }

  @Test
  void openApiHasTheValueAndTheErrors() {
    String document = get("/v3/api-docs").getBody();

    assertThat(
            JsonPath.<Map<String, ?>>read(document, "paths['/withdrawals/{cents}'].post.responses"))
        .containsOnlyKeys("204", "400", "409", "422");
    assertThat(JsonPath.<Object>read(document, "paths['/ok'].get.responses.200"))
        .isEqualTo(JsonPath.read(document, "paths['/plain'].get.responses.200"));
    assertThat(
            JsonPath.<Map<String, ?>>read(
                document, "components.schemas['Problem.Overdrawn'].properties.data.properties"))
        .hasSize(1);
    assertThat(
            JsonPath.<List<String>>read(
                document,
                "components.schemas.Statement.properties.lines.items.oneOf[*].required[0]"))
        .containsExactly("ok", "err");
  }

  @Test
  void metricsHaveTheCodeAndTheException(@Autowired MeterRegistry meters) {
    post("/withdrawals/-1", "");

    await()
        .until(
            () ->
                meters
                        .find("http.server.requests")
                        .tags("result.error", "unreachable", "exception", "IOException")
                        .timer()
                    != null);
    assertThat(meters.get("http.server.requests").timers())
        .allMatch(timer -> timer.getId().getTag("result.error") != null);
  }

  @Test
  void actuatorShowsCodesHooksAndWarnings() {
    assertThat(get("/actuator/results").getBody())
        .contains("\"code\":\"overdrawn\",\"statuses\":[409]", "\"hooks\":[", "\"warnings\":[");
  }

  @Test
  void missingMemberIsToldFromAWrongOne() {
    assertThat(post("/ages", "{}").getBody()).contains("\"code\":\"required\"", "/years");
  }
}
