package com.example.compatibility.listeners;

import com.example.compatibility.BankError;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.retry.RetryOnErr;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.retry.annotation.Backoff;
import org.springframework.retry.annotation.EnableRetry;
import org.springframework.retry.annotation.Retryable;

@SpringBootTest
@Import({RetriesOnBoot3Test.Setup.class, RetriesOnBoot3Test.Rates.class})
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
}
