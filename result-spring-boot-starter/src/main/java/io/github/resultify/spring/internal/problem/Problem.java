package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.error.ErrorCodes;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;

/**
 * The answer to an Err, before it is written.
 *
 * @param error what the Err holds
 * @param code as the client sees it
 * @param mapped whether the application asked for the status
 * @param translated whether a text depends on the locale
 */
public record Problem(
    @Nullable Object error,
    String code,
    boolean mapped,
    ProblemDetail body,
    HttpHeaders headers,
    boolean translated) {

  private static final List<String> BY_LANGUAGE = List.of(HttpHeaders.ACCEPT_LANGUAGE);

  Problem(
      @Nullable Object error,
      String code,
      boolean mapped,
      ProblemDetail body,
      HttpHeaders headers) {
    this(error, code, mapped, body, headers, false);
  }

  Problem asTranslated() {
    return new Problem(error, code, mapped, body, headers, true);
  }

  /**
   * Passes each header to the action. Vary is not stored in {@code headers}, so that they are
   * usually empty: iterating over HttpHeaders is costly.
   */
  public void forEachHeader(BiConsumer<String, List<String>> action) {
    if (!headers.isEmpty()) {
      headers.forEach(action);
    }
    if (translated) {
      action.accept(HttpHeaders.VARY, BY_LANGUAGE);
    }
  }

  /** Returns whether the code comes from text in the error rather than from the program. */
  public boolean hasFreeCode() {
    boolean text =
        error instanceof String
            || error instanceof Map<?, ?>
            || error instanceof ProblemDetail
            || error instanceof ErrorResponse
            || error instanceof ResponseEntity<?>;
    return text && !ErrorCodes.BUILT_IN.contains(code);
  }

  public int status() {
    return body.getStatus();
  }
}
