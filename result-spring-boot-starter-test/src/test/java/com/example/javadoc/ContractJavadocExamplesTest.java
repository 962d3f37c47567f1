package com.example.javadoc;

import io.github.resultify.Result;
import io.github.resultify.spring.test.ErrorContract;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The example in the Javadoc of ErrorContract. */
@SpringBootTest(
    classes = {
      ContractJavadocExamplesTest.Application.class,
      ContractJavadocExamplesTest.OrderController.class
    },
    properties = "result.web.statuses.NoOrder=404")
class ContractJavadocExamplesTest {

  @EnableAutoConfiguration
  static class Application {}

  record NoOrder(long id) {}

  @RestController
  static class OrderController {
    @GetMapping("/orders/{id}")
    Result<String, NoOrder> order(@PathVariable long id) {
      return Result.err(new NoOrder(id));
    }
  }

  @Test
  void clientsKeepWorking(@Autowired ApplicationContext context) {
    ErrorContract.of(context).verify(Path.of("src/test/resources/errors.md"));
  }
}
