package io.github.resultify.spring.client;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.TypeArguments;
import io.github.resultify.spring.internal.shape.NoValue;
import io.github.resultify.spring.internal.shape.ResultType;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;

/** One call of a method that returns a Result, whichever client makes it. */
record ResultCall(ResultType type) {

  /** Returns the call for a declared body, or null if that is no Result. */
  static @Nullable ResultCall of(ParameterizedTypeReference<?> body) {
    ResultType type = ResultTypes.RESULT_ONLY.argumentsOf(ResolvableType.forType(body));
    return type != null ? new ResultCall(type) : null;
  }

  /** Returns what to read from a success, or null for no body. */
  @Nullable ParameterizedTypeReference<Object> body() {
    ResolvableType body =
        wants(ResponseEntity.class) ? TypeArguments.argument(type.value(), 0) : type.value();
    return wants(HttpHeaders.class) || NoValue.is(body.toClass())
        ? null
        : ParameterizedTypeReference.forType(TypeArguments.concrete(body));
  }

  ResponseEntity<?> ok(ResponseEntity<?> response) {
    Object value = valueOf(response);
    return ResponseEntity.status(response.getStatusCode())
        .headers(response.getHeaders())
        .body(Result.<@Nullable Object, Object>ok(value));
  }

  private @Nullable Object valueOf(ResponseEntity<?> response) {
    if (wants(ResponseEntity.class)) {
      return response;
    }
    if (wants(HttpHeaders.class)) {
      return response.getHeaders();
    }
    if (NoValue.is(type.value().toClass())) {
      return NoValue.of(type.value().toClass());
    }
    return response.getBody() == null && wants(Optional.class)
        ? Optional.empty()
        : response.getBody();
  }

  /** Returns the Err, or throws the response's exception if it holds none. */
  ResponseEntity<?> err(FailedResponse response, Function<Type, ProblemReader> readers) {
    return ResponseEntity.status(response.status())
        .headers(response.headers())
        .body(Result.err(readers.apply(TypeArguments.concrete(type.error())).read(response)));
  }

  static String passedError(HttpStatusCode status) {
    return "A status handler or decorator let " + status + " pass, which cannot be an Ok";
  }

  private boolean wants(Class<?> value) {
    return type.value().toClass() == value;
  }
}
