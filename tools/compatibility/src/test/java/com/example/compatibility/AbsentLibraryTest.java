package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.util.ClassUtils;

class AbsentLibraryTest {

  @Test
  void namingALibraryThatIsAbsentStopsStartUp() {
    assumeFalse(ClassUtils.isPresent("io.vavr.control.Either", null), "This run has Vavr");

    assertThatThrownBy(
            () ->
                SpringApplication.run(
                        BankApplication.class,
                        "--result.types=vavr",
                        "--spring.main.web-application-type=none")
                    .close())
        .hasStackTraceContaining("is not on the class path. Add the dependency io.vavr:vavr");
  }
}
