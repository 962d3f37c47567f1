package com.example.compatibility;

import io.github.resultify.spring.aop.ExceptionTranslator;
import java.io.IOException;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Starts the bank. */
@SpringBootApplication
public class BankApplication {

  @Bean
  ExceptionTranslator<IOException, BankError> unreachable() {
    return BankError.Unreachable::new;
  }
}
