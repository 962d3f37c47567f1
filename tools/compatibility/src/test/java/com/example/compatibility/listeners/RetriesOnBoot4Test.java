package com.example.compatibility.listeners;

import com.example.compatibility.BankError;
import io.github.resultify.ErrException;
import io.github.resultify.Result;
import io.github.resultify.spring.retry.RetryOnErr;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;

@SpringBootTest
@Import({RetriesOnBoot4Test.Setup.class, RetriesOnBoot4Test.Rates.class})
class RetriesOnBoot4Test extends Retries {

  @EnableResilientMethods
  static class Setup {}

  static class Rates extends Retries.Flaky {
    @Override
    @RetryOnErr
    @Retryable(includes = ErrException.class, maxRetries = 2, delay = 1)
    public Result<Integer, BankError> marked() {
      return next();
    }

    @Override
    @Retryable(includes = ErrException.class, maxRetries = 2, delay = 1)
    public Result<Integer, BankError> unmarked() {
      return next();
    }
  }
}
