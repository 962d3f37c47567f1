package com.example.tickets;

import io.github.resultify.spring.test.ErrorContract;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

@SpringBootTest
class ContractTest {

  @Test
  void clientsKeepWorking(@Autowired ApplicationContext context) {
    ErrorContract.of(context).verify(Path.of("docs/errors.md"));
  }
}
