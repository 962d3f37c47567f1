package io.github.resultify.spring.transaction;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.aop.Resultify;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Runs whatever a test hands it, under each kind of transaction. */
class Work {

  interface Body extends Callable<Result<String, Object>> {}

  @CommitOnErr
  record Counted() {}

  enum Login {
    @CommitOnErr
    WRONG_PASSWORD,
    LOCKED
  }

  @Resultify
  static class Capturing extends Work {}

  static class Translations {
    @Bean
    ExceptionTranslator<TimeoutException, Counted> counted() {
      return ex -> new Counted();
    }
  }

  static Result<String, Object> run(Work work, Propagation propagation, Body body)
      throws Exception {
    return switch (propagation) {
      case REQUIRED -> work.required(body);
      case SUPPORTS -> work.supports(body);
      case MANDATORY -> work.mandatory(body);
      case REQUIRES_NEW -> work.requiresNew(body);
      case NOT_SUPPORTED -> work.notSupported(body);
      case NEVER -> work.never(body);
      case NESTED -> work.nested(body);
    };
  }

  @Transactional
  Result<String, Object> required(Body body) throws Exception {
    return body.call();
  }

  @Transactional(propagation = Propagation.SUPPORTS)
  Result<String, Object> supports(Body body) throws Exception {
    return body.call();
  }

  @Transactional(propagation = Propagation.MANDATORY)
  Result<String, Object> mandatory(Body body) throws Exception {
    return body.call();
  }

  @Transactional(propagation = Propagation.REQUIRES_NEW)
  Result<String, Object> requiresNew(Body body) throws Exception {
    return body.call();
  }

  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  Result<String, Object> notSupported(Body body) throws Exception {
    return body.call();
  }

  @Transactional(propagation = Propagation.NEVER)
  Result<String, Object> never(Body body) throws Exception {
    return body.call();
  }

  @Transactional(propagation = Propagation.NESTED)
  Result<String, Object> nested(Body body) throws Exception {
    return body.call();
  }

  @Transactional(readOnly = true)
  Result<String, Object> readOnly(Body body) throws Exception {
    return body.call();
  }

  @Transactional
  @CommitOnErr
  Result<String, Object> committing(Body body) throws Exception {
    return body.call();
  }

  @Transactional(noRollbackFor = {IOException.class, IllegalStateException.class})
  Result<String, Object> lenient(Body body) throws Exception {
    return body.call();
  }

  @jakarta.transaction.Transactional(dontRollbackOn = EOFException.class)
  Result<String, Object> jakarta(Body body) throws Exception {
    return body.call();
  }

  @Transactional("second")
  Result<String, Object> second(Body body) throws Exception {
    return body.call();
  }

  @Transactional
  <T> T any(Callable<T> body) throws Exception {
    return body.call();
  }

  @Transactional
  CompletableFuture<Result<String, Object>> future(
      Callable<CompletableFuture<Result<String, Object>>> body) throws Exception {
    return body.call();
  }
}
