package com.example.deployed;

import static io.github.resultify.assertj.ResultAssert.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
    classes = DeployedTest.Application.class,
    properties = "result.web.statuses.no_order=404")
@AutoConfigureMockMvc
class DeployedTest {

  record NoOrder(long id) {}

  @EnableAutoConfiguration
  @RestController
  static class Application {
    @GetMapping("/orders/{id}")
    Result<String, NoOrder> order(@PathVariable long id) {
      return Result.err(new NoOrder(id));
    }
  }

  @Test
  void errIsAProblem(@Autowired MockMvcTester mvc, @Autowired Application application) {
    assertThat(application.order(7)).hasError(new NoOrder(7));
    assertThat(mvc.get().uri("/orders/7"))
        .hasStatus(404)
        .bodyJson()
        .isLenientlyEqualTo("{code: 'no_order'}");
  }
}
