package io.github.resultify.spring.webflux;

import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.codec.DecodingException;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebInputException;

/** Adds the exceptions that only WebFlux throws to {@link RequestFailures}. */
final class ReactiveFailures {

  private ReactiveFailures() {}

  /** Returns what the client did wrong, or null if the exception is not the client's fault. */
  static @Nullable InvalidRequest read(Exception failure, RequestFailures common) {
    MethodParameter parameter =
        failure instanceof ServerWebInputException input ? input.getMethodParameter() : null;
    if (parameter == null) {
      return common.ofThrown(failure);
    }
    if (failure instanceof WebExchangeBindException binding) {
      return common.ofBinding(failure, parameter, binding.getBindingResult());
    }
    if (failure instanceof MissingRequestValueException missing) {
      return RequestFailures.ofMissing(failure, missing.getName());
    }
    if (failure.getCause() instanceof TypeMismatchException) {
      return RequestFailures.ofMismatch(failure, RequestFailures.nameOf(parameter));
    }
    return failure.getCause() instanceof DecodingException decoding
        ? common.ofUnreadable(failure, decoding.getCause())
        : null;
  }
}
