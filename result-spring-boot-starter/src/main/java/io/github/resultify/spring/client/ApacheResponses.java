package io.github.resultify.spring.client;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import org.apache.hc.core5.http.io.EofSensorInputStream;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.io.ModalCloseable;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.util.ReflectionUtils;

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
    Field apaches = ReflectionUtils.findField(response.getClass(), "httpResponse");
    if (apaches != null
        && apaches.trySetAccessible()
        && ReflectionUtils.getField(apaches, response) instanceof ModalCloseable closeable) {
      closeable.close(CloseMode.IMMEDIATE);
    }
  }
}
