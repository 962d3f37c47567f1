package com.example.compatibility.listeners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.compatibility.BankError;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.retry.RetryOnErr;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.retry.annotation.Backoff;
import org.springframework.retry.annotation.EnableRetry;
import org.springframework.retry.annotation.Recover;
import org.springframework.retry.annotation.Retryable;

@SpringBootTest
@Import({
  RetriesOnBoot3Test.Setup.class,
  RetriesOnBoot3Test.Rates.class,
  RetriesOnBoot3Test.Recovering.class
})
class RetriesOnBoot3Test extends Retries {

  @EnableRetry
  static class Setup {}

  static class Rates extends Retries.Flaky {
    @Override
    @RetryOnErr
    @Retryable(retryFor = ErrException.class, backoff = @Backoff(1))
    public Result<Integer, BankError> marked() {
      return next();
    }

    @Override
    @Retryable(retryFor = ErrException.class, backoff = @Backoff(1))
    public Result<Integer, BankError> unmarked() {
      return next();
    }
  }

  static class Recovering {
    @RetryOnErr
    @Retryable(backoff = @Backoff(1))
    public Result<Integer, BankError> rate(String recovery) {
      return Outcomes.of("err");
    }

    @Recover
    public Result<Integer, BankError> recover(ErrException last, String recovery) {
      return switch (recovery) {
        case "value" -> Result.ok(((BankError.Overdrawn) last.error()).missingCents() + 1);
        case "rethrow" -> throw last;
        default -> throw new IllegalStateException("No rate", last);
      };
    }
  }

  @Test
  void recoverMethodGetsTheLastErr(@Autowired Recovering rates) {
    assertThat(rates.rate("value")).isEqualTo(Result.ok(6));
    assertThat(rates.rate("rethrow")).isEqualTo(Outcomes.of("err"));
    assertThatThrownBy(() -> rates.rate("translate")).hasMessage("No rate");
  }
}
