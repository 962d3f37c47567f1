package io.github.resultify.spring.client;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.web.client.RestClientResponseException;

/**
 * The error response that RestClient received during one call of a Result method. An adapter's
 * decorator may swallow the exception that has it, as Spring's decorator for a 404 does.
 *
 * <p>Behind Spring's {@code NotFoundRestClientAdapterDecorator} or its {@code WebClient} form, the
 * caller gets the Err too. But a 404 that names no case throws in a service group, and returns null
 * from the application's own factory.
 */
final class ReceivedError implements AutoCloseable {

  private static final ThreadLocal<@Nullable ReceivedError> CURRENT = new ThreadLocal<>();

  private final @Nullable ReceivedError enclosing = CURRENT.get();

  private @Nullable HttpStatusCode status;
  private @Nullable HttpHeaders headers;
  private byte[] body = {};

  private @Nullable HttpStatusCode lastStatus;
  private @Nullable RestClientResponseException foreign;

  private ReceivedError() {}

  /** Keeps what this thread receives until it is closed. */
  static ReceivedError watch() {
    ReceivedError error = new ReceivedError();
    CURRENT.set(error);
    return error;
  }

  /** Keeps the response of a plain method from a Result method whose interceptor is calling it. */
  static <T extends @Nullable Object> T apart(Supplier<T> call) {
    ReceivedError ignored = watch();
    try (ignored) {
      return call.get();
    }
  }

  static void report(HttpStatusCode status, HttpHeaders headers, byte[] body) {
    ReceivedError error = CURRENT.get();
    if (error != null) {
      error.status = status;
      error.headers = headers;
      error.body = body;
    }
  }

  /** Notes an error response as soon as it arrives. Its body may never be read. */
  static void reportStatus(HttpStatusCode status) {
    ReceivedError error = CURRENT.get();
    if (error != null) {
      error.lastStatus = status;
    }
  }

  /**
   * Notes an exception of an interceptor, which may be about another request, as for a token. Only
   * its status tells that. On Framework 6.2, a repeated request skips the later interceptors, so
   * its status is not noted.
   */
  static void reportThrown(RestClientResponseException failure) {
    ReceivedError error = CURRENT.get();
    if (error != null && !failure.getStatusCode().equals(error.lastStatus)) {
      error.foreign = failure;
    }
  }

  /** Returns whether an interceptor threw this for a response that this call did not receive. */
  boolean isForeign(RestClientResponseException failure) {
    return failure.equals(foreign);
  }

  /** Returns the exception for an entity that came back with an error status. */
  RestClientResponseException toException(ResponseEntity<?> passed) {
    // An entity with a content type is the real response, which a status handler has dealt with.
    boolean received =
        status != null
            && status.isSameCodeAs(passed.getStatusCode())
            && passed.getHeaders().getContentType() == null;
    return new RestClientResponseException(
        ResultCall.passedError(passed.getStatusCode()),
        passed.getStatusCode(),
        "",
        received ? headers : passed.getHeaders(),
        received ? body : null,
        null);
  }

  @Override
  public void close() {
    CURRENT.set(enclosing);
  }
}
