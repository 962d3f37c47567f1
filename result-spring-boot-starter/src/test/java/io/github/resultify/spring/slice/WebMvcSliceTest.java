package io.github.resultify.spring.slice;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
class WebMvcSliceTest {

  @Test
  void bareSliceAnswersAsProductionDoes(@Autowired MockMvcTester mvc) {
    assertThat(mvc.get().uri("/door"))
        .hasStatus(423)
        .hasHeader("Retry-After", "5")
        .bodyJson()
        .extractingPath("data.why")
        .isEqualTo("locked");
  }
}
