package io.github.resultify.spring.client;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpRequest;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpRequestExecution;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.ClassUtils;
import org.springframework.web.client.RestClientResponseException;

/**
 * Keeps a server from filling the heap: RestClient reads the whole body of an error into memory.
 */
final class ErrorBodyLimit implements ClientHttpRequestInterceptor {

  private static final boolean APACHE_PRESENT =
      ClassUtils.isPresent(
          "org.apache.hc.core5.http.io.EofSensorInputStream",
          ErrorBodyLimit.class.getClassLoader());

  private final boolean last;

  private ErrorBodyLimit(boolean last) {
    this.last = last;
  }

  /**
   * Adds the limit twice: as the first interceptor, to see the decompressed body, and as the last,
   * to be able to close the connection.
   */
  static void addTo(List<ClientHttpRequestInterceptor> interceptors) {
    if (!interceptors.isEmpty()) {
      interceptors.add(0, new ErrorBodyLimit(false));
    }
    interceptors.add(new ErrorBodyLimit(true));
  }

  @Override
  public ClientHttpResponse intercept(
      HttpRequest request, byte[] body, ClientHttpRequestExecution execution) throws IOException {
    ClientHttpResponse response;
    try {
      response = execution.execute(request, body);
    } catch (RestClientResponseException failure) {
      // What happens behind the last interceptor cannot be seen, so it counts as the response.
      if (last) {
        ReceivedError.reportStatus(failure.getStatusCode());
      } else {
        ReceivedError.reportThrown(failure);
      }
      throw failure;
    }
    if (!response.getStatusCode().isError()) {
      return response;
    }
    ReceivedError.reportStatus(response.getStatusCode());
    return new Limited(response);
  }

  private static final class Limited implements ClientHttpResponse {

    private final ClientHttpResponse response;
    private byte[] bytes = {};
    private @Nullable InputStream body;

    Limited(ClientHttpResponse response) {
      this.response = response;
    }

    @Override
    public InputStream getBody() throws IOException {
      if (body == null) {
        // Closing the response would drain the stream if it were still open.
        try (InputStream stream = response.getBody()) {
          bytes = stream.readNBytes(FailedResponse.MAX_BYTES);
          if (stream.read() >= 0) {
            if (APACHE_PRESENT) {
              ApacheResponses.abandon(response, stream);
            }
            throw new IOException("The body of the error is larger than 1 MiB");
          }
          ReceivedError.report(getStatusCode(), getHeaders(), bytes);
        }
      } else if (!isBuffered()) {
        return body;
      }
      body = new ByteArrayInputStream(bytes);
      return body;
    }

    /**
     * A buffering response gives a fresh stream for each call, which an interceptor that logs
     * bodies relies on. Any other gives the same one, which a loop over {@code getBody().read()}
     * relies on.
     */
    private boolean isBuffered() {
      try {
        return response.getBody().read() >= 0;
      } catch (IOException | IllegalStateException consumed) {
        return false;
      }
    }

    @Override
    public HttpStatusCode getStatusCode() throws IOException {
      return response.getStatusCode();
    }

    @Override
    public String getStatusText() throws IOException {
      return response.getStatusText();
    }

    @Override
    public HttpHeaders getHeaders() {
      return response.getHeaders();
    }

    @Override
    public void close() {
      response.close();
    }
  }
}
