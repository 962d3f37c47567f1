package com.example.compatibility.web;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;

import com.example.compatibility.Bank;
import com.example.compatibility.BankError;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** A bare slice; its annotation moved between Boot 3 and 4. */
abstract class Slice {

  @MockitoBean Bank bank;
  @Autowired MockMvcTester mvc;

  @Test
  void errHasItsStatusFromYaml() throws IOException {
    given(bank.withdraw(1)).willReturn(err(new BankError.Frozen()));

    assertThat(mvc.post().uri("/withdrawals/1"))
        .hasStatus(422)
        .bodyText()
        .contains("Unprocessable Content");
  }

  @Test
  void mapperAndCustomizerComponentsCount() throws IOException {
    given(bank.withdraw(1)).willReturn(err(new BankError.Unreachable(new IOException())));

    assertThat(mvc.post().uri("/withdrawals/1")).hasStatus(503).hasHeader("Retry-After", "5");
  }

  @Test
  void nestedResultHasItsJsonForm() {
    String json = "{\"lines\":[{\"ok\":null}]}";

    assertThat(mvc.post().uri("/statements").contentType("application/json").content(json))
        .hasBodyTextEqualTo(json);
  }
}
