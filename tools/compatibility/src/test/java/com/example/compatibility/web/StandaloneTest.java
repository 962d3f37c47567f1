package com.example.compatibility.web;

import static io.github.resultify.Result.err;
import static io.github.resultify.spring.test.ResultMockMvc.results;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.mock;

import com.example.compatibility.Bank;
import com.example.compatibility.BankError;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;

class StandaloneTest {

  @Test
  void errHasTheStatusAndTheNamesOfTheConfiguration() throws IOException {
    Bank bank = mock(Bank.class);
    given(bank.withdraw(1)).willReturn(err(new BankError.Overdrawn(3)));
    MockMvcTester mvc =
        MockMvcTester.create(
            MockMvcBuilders.standaloneSetup(new BankController(bank)).apply(results()).build());

    assertThat(mvc.post().uri("/withdrawals/1"))
        .hasStatus(409)
        .bodyText()
        .contains("missing_cents");
  }
}
