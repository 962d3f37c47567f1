package com.example.compatibility.web;

import com.example.compatibility.BankError;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.stereotype.Component;

/** A component, so that a test slice must find it by its types. */
@Component
class Outages implements ErrorStatusMapper, ProblemCustomizer {

  @Override
  public @Nullable HttpStatusCode statusOf(Object error) {
    return error instanceof BankError.Unreachable ? HttpStatus.SERVICE_UNAVAILABLE : null;
  }

  @Override
  public void customize(Object error, ProblemDetail problem, HttpHeaders headers) {
    if (error instanceof BankError.Unreachable) {
      headers.set(HttpHeaders.RETRY_AFTER, "5");
    }
  }
}
