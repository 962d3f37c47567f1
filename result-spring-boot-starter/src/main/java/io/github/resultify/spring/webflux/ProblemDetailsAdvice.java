package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.ResponseEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.method.MethodValidationException;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Runs just before the advice of Boot's {@code problemdetails} setting. It rethrows the exceptions
 * that the starter answers, and passes all others to Boot's advice.
 */
@ControllerAdvice
final class ProblemDetailsAdvice implements ApplicationExceptionHandlers.BuiltInAdvice {

  private final BiPredicate<Exception, ServerWebExchange> answeredByStarter;
  private final Supplier<Optional<ResponseEntityExceptionHandler>> bootHandler;

  ProblemDetailsAdvice(
      BiPredicate<Exception, ServerWebExchange> answeredByStarter,
      ObjectProvider<ResponseEntityExceptionHandler> bootHandler) {
    this.answeredByStarter = answeredByStarter;
    this.bootHandler = SingletonSupplier.of(() -> bootHandler.stream().findFirst());
  }

  /** Every exception that Boot's advice takes is one of these two. */
  @ExceptionHandler({ErrorResponseException.class, MethodValidationException.class})
  Mono<ResponseEntity<Object>> handle(Exception failure, ServerWebExchange web) {
    return answeredByStarter.test(failure, web)
        ? Mono.error(failure)
        : bootHandler
            .get()
            .map(advice -> advice.handleException(failure, web))
            .orElseGet(() -> Mono.error(failure));
  }
}
