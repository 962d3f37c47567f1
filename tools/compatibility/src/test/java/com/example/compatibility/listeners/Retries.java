package com.example.compatibility.listeners;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.compatibility.BankError;
import io.github.resultify.Result;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Spring 7 has its own {@code @Retryable}; before, there is spring-retry's. */
abstract class Retries {

  abstract static class Flaky {
    private int tries;

    public abstract Result<Integer, BankError> marked();

    public abstract Result<Integer, BankError> unmarked();

    protected Result<Integer, BankError> next() {
      return err(new BankError.Overdrawn(++tries));
    }
  }

  @Test
  void onlyAMarkedErrIsRetriedAndTheLastIsReturned(@Autowired Flaky flaky) {
    assertThat(List.of(flaky.unmarked(), flaky.marked()))
        .containsExactly(err(new BankError.Overdrawn(1)), err(new BankError.Overdrawn(4)));
  }
}
