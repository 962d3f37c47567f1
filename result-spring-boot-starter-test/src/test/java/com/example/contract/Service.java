package com.example.contract;

import io.github.resultify.spring.test.ErrorContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A Boot application with one controller, on a loopback port. */
record Service(ConfigurableApplicationContext context) implements AutoCloseable {

  @EnableAutoConfiguration
  static class Application {}

  static Service start(Class<?> controller, String... properties) {
    return new Service(
        new SpringApplicationBuilder(Application.class, controller)
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "server.shutdown=immediate",
                "spring.main.banner-mode=off",
                "logging.level.root=error")
            .properties(properties)
            .registerShutdownHook(false)
            .run());
  }

  String url() {
    return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
  }

  /** Runs the test as a developer does who accepts the changes, and returns the file's text. */
  String update(Path file) throws IOException {
    System.setProperty("result.contract.update", "true");
    try {
      verify(file);
    } finally {
      System.clearProperty("result.contract.update");
    }
    return Files.readString(file);
  }

  void verify(Path file) {
    ErrorContract.of(context).verify(file);
  }

  @Override
  public void close() {
    context.close();
  }
}
