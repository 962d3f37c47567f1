package io.github.resultify.spring.slice;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import tools.jackson.databind.json.JsonMapper;

@JsonTest
class JsonSliceTest {

  @Test
  void sliceWritesAResultAsProductionDoes(@Autowired JsonMapper mapper) {
    assertThat(mapper.writeValueAsString(err("no"))).isEqualTo("{\"err\":\"no\"}");
  }
}
