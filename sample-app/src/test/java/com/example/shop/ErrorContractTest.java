package com.example.shop;

import io.github.resultify.spring.test.ErrorContract;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

/** Has the settings of the other tests of the shop, so that it shares their application context. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ErrorContractTest {

  @Test
  void clientsKeepWorking(@Autowired ApplicationContext context) {
    ErrorContract.of(context).verify(Path.of("errors.md"));
  }
}
