package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ShopStartUpTest {

  /** The warning of a second start shows that this test would see one. */
  @Test
  void starterWarnsOfNothingUntilAKeyIsMisspelt(CapturedOutput output) {
    SpringApplication.run(ShopApplication.class, "--server.port=0").close();

    assertThat(output).contains("Started ");
    assertThat(warningsIn(output)).isEmpty();

    SpringApplication.run(
            ShopApplication.class,
            "--server.port=0",
            "--result.web.scope=results",
            "--result.web.statuses.product_not_fuond=404")
        .close();

    assertThat(warningsIn(output)).isNotEmpty();
  }

  /** The log shortens the names of packages to their initials where it lacks room. */
  private static List<String> warningsIn(CapturedOutput output) {
    return output
        .getAll()
        .lines()
        .filter(line -> line.matches(".* (WARN|ERROR) .*] (io?\\.g(ithub)?\\.r|\\S*resultify).*"))
        .toList();
  }
}
