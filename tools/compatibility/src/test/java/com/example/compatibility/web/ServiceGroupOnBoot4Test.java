package com.example.compatibility.web;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.compatibility.BankError;
import io.github.resultify.Result;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.registry.ImportHttpServices;

@ImportHttpServices(group = "bank", types = ServiceGroupOnBoot4Test.Remote.class)
class ServiceGroupOnBoot4Test extends OverHttp {

  interface Remote {
    @PostExchange
    Result<Void, BankError> withdraw(URI uri);
  }

  @Test
  void groupNeedsNoSetUp(@Autowired Remote bank) {
    assertThat(bank.withdraw(URI.create(url + "/withdrawals/103")))
        .isEqualTo(err(new BankError.Overdrawn(3)));
  }
}
