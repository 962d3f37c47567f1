package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.error.ErrorCodes;
import io.github.resultify.spring.internal.json.JsonCodec;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.web.ErrorResponse;

/**
 * Handles errors that already are a response: a ProblemDetail, an ErrorResponse or a
 * ResponseEntity. The starter keeps their content.
 */
public final class AuthoredProblems {

  private AuthoredProblems() {}

  /** Returns the problem that an error already is, or null. */
  static @Nullable Problem of(
      @Nullable Object error, URI instance, JsonCodec json, ProblemTexts texts) {
    if (error instanceof ProblemDetail body) {
      return copy(error, body, body.getStatus(), HttpHeaders.EMPTY, instance, json);
    }
    if (error instanceof ResponseEntity<?> entity
        && entity.getBody() instanceof ProblemDetail body) {
      return copy(error, body, entity.getStatusCode().value(), entity.getHeaders(), instance, json);
    }
    if (error instanceof ErrorResponse response) {
      return texts.readBodyOf(
          response,
          body ->
              copy(
                  error,
                  body,
                  response.getStatusCode().value(),
                  response.getHeaders(),
                  instance,
                  json));
    }
    return null;
  }

  /**
   * Returns the problem that represents an entity in the log and in metrics. Spring writes the
   * entity itself.
   */
  public static Problem of(ResponseEntity<?> entity) {
    return new Problem(
        entity,
        ErrorCodes.UNNAMED,
        true,
        ProblemDetail.forStatus(entity.getStatusCode()),
        HttpHeaders.EMPTY);
  }

  /** Copies, because the original may be a constant that every request shares. */
  private static Problem copy(
      Object error,
      ProblemDetail original,
      int status,
      HttpHeaders headers,
      URI instance,
      JsonCodec json) {
    Assert.state(
        status >= 200 && status <= 599,
        () -> "The problem has the status " + status + ", which cannot be sent");
    ProblemDetail body = ProblemDetail.forStatus(status);
    body.setType(original.getType());
    body.setTitle(original.getTitle());
    body.setDetail(original.getDetail());
    body.setInstance(original.getInstance() != null ? original.getInstance() : instance);
    Map<String, Object> extensions = ProblemBody.extensionsOf(original, json);
    extensions.forEach(body::setProperty);
    String code =
        extensions.get("code") instanceof String own ? ErrorCodes.of(own) : ErrorCodes.of(error);
    HttpHeaders ownHeaders = new HttpHeaders();
    headers.forEach((name, values) -> values.forEach(value -> ownHeaders.add(name, value)));
    return new Problem(error, code, true, body, ownHeaders);
  }
}
