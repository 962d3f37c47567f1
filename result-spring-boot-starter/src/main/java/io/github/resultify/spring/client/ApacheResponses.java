package io.github.resultify.spring.client;

import io.github.resultify.spring.internal.PrivateField;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hc.core5.http.io.EofSensorInputStream;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.io.ModalCloseable;
import org.springframework.http.client.ClientHttpResponse;

/** Apache HttpClient reads a body to its end when it is closed, to keep the connection. */
final class ApacheResponses {

  private ApacheResponses() {}

  /** Closes the connection without reading the rest of the body, if the response is Apache's. */
  static void abandon(ClientHttpResponse response, InputStream body) throws IOException {
    if (body instanceof EofSensorInputStream stream) {
      stream.abort();
      return;
    }
    // A decompressing stream hides Apache's own, and Spring has no getter for Apache's response.
    if (PrivateField.valueOrNull(response, "httpResponse") instanceof ModalCloseable closeable) {
      closeable.close(CloseMode.IMMEDIATE);
    }
  }
}
