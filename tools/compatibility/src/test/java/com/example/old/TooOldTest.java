package com.example.old;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.example.compatibility.BankApplication;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.SpringVersion;

@ExtendWith(OutputCaptureExtension.class)
class TooOldTest {

  @Test
  void startUpStopsWithAnAnalysisThatNamesTheMinimum(CapturedOutput output) {
    assertThatIllegalStateException()
        .isThrownBy(() -> SpringApplication.run(BankApplication.class, "--server.port=0"));

    assertThat(output)
        .contains(
            "APPLICATION FAILED TO START",
            "needs Spring Framework 6.2 or later",
            "has spring-context " + SpringVersion.getVersion(),
            "Upgrade to Spring Boot 3.4")
        .doesNotContain("NoSuchMethodError");
  }
}
