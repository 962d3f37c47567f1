package io.github.resultify.spring.webflux;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Takes the place of Boot's advice of this name, and passes on what the starter answers. */
@ControllerAdvice
final class ProblemDetailsAdvice extends ResponseEntityExceptionHandler {

  private final BiPredicate<Exception, ServerWebExchange> ours;

  ProblemDetailsAdvice(BiPredicate<Exception, ServerWebExchange> ours) {
    this.ours = ours;
  }

  @Override
  protected Mono<ResponseEntity<Object>> handleExceptionInternal(
      Exception failure,
      @Nullable Object body,
      @Nullable HttpHeaders headers,
      HttpStatusCode status,
      ServerWebExchange web) {
    return ours.test(failure, web)
        ? Mono.error(failure)
        : super.handleExceptionInternal(failure, body, headers, status, web);
  }
}
