package io.github.resultify.spring.client;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;

/** A response with an error status, and what the client would throw for it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FailedResponse(
    HttpStatusCode status, @Nullable HttpHeaders headers, byte[] body, RuntimeException exception) {

  /** A longer body is treated as empty, because a truncated body could be misread. */
  static final int MAX_BYTES = 1 << 20;
}
