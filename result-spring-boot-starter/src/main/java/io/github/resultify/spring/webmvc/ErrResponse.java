package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.http.internal.ProblemBody;
import io.github.resultify.spring.http.internal.ProblemLog;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.web.context.request.NativeWebRequest;

/** The servlet response to an Err, which must not carry what was set for an Ok. */
record ErrResponse(HttpServletRequest request, HttpServletResponse servlet) {

  /** Headers that describe the Ok's body. */
  private static final List<String> OF_BODY =
      List.of(
          "content-type",
          "content-length",
          "content-disposition",
          "content-range",
          "content-location",
          "etag",
          "last-modified",
          "location");

  /** On the response itself these may come from a filter, and then hold for any answer. */
  private static final Set<String> OF_ENTITY =
      Set.of(
          "content-encoding",
          "content-language",
          "content-digest",
          "repr-digest",
          "accept-ranges",
          "cache-control",
          "cdn-cache-control",
          "expires",
          "pragma",
          "age");

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

  static ErrResponse of(NativeWebRequest request) {
    return new ErrResponse(
        requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
        requireNonNull(request.getNativeResponse(HttpServletResponse.class)));
  }

  URI instance() {
    return ProblemBody.instanceOf(request.getRequestURI());
  }

  /** Keeps those headers of a {@code ResponseEntity<Result>} that hold for an Err too. */
  void addHeadersOfEntity(HttpHeaders headers) {
    headers.forEach(
        (name, values) -> {
          String key = name.toLowerCase(Locale.ROOT);
          if (!OF_BODY.contains(key) && !OF_ENTITY.contains(key)) {
            put(name, values);
          }
        });
  }

  /** Undoes what the handler did to the response while it still expected to succeed. */
  void discardOk() {
    if (servlet.isCommitted()) {
      throw new IllegalStateException(
          "Cannot send an Err for "
              + ProblemLog.text(request.getRequestURI())
              + ": the handler has already sent part of a response");
    }
    servlet.resetBuffer();
    for (String name : OF_BODY) {
      if (servlet.containsHeader(name)) {
        resetKeepingOtherHeaders();
        return;
      }
    }
  }

  /** Before Servlet 6.1, only a reset removes a header. It also frees a writer that is in use. */
  private void resetKeepingOtherHeaders() {
    Map<String, List<String>> kept = new LinkedCaseInsensitiveMap<>();
    for (String name : servlet.getHeaderNames()) {
      if (!OF_BODY.contains(name.toLowerCase(Locale.ROOT))) {
        kept.put(name, List.copyOf(servlet.getHeaders(name)));
      }
    }
    int status = servlet.getStatus();
    servlet.reset();
    servlet.setStatus(status);
    kept.forEach((name, values) -> replace(name, values));
  }

  /** Writes with a length and without a flush, so that the container sends one packet. */
  void write(HttpHeaders headers, String contentType, byte[] body) throws IOException {
    ServletOutputStream out;
    try {
      out = servlet.getOutputStream();
    } catch (IllegalStateException writerInUse) {
      resetKeepingOtherHeaders();
      out = servlet.getOutputStream();
    }
    if (!headers.isEmpty()) {
      headers.forEach(this::put);
    }
    if (endsInFileName(request.getRequestURI())) {
      // Spring's guard against a reflected file download.
      servlet.setHeader(HttpHeaders.CONTENT_DISPOSITION, "inline;filename=f.txt");
    }
    servlet.setContentType(contentType);
    servlet.setContentLength(body.length);
    out.write(body);
  }

  private static boolean endsInFileName(String path) {
    int name = path.lastIndexOf('/') + 1;
    return path.indexOf('.', name) >= 0 || path.indexOf('%', name) >= 0;
  }

  private void put(String name, List<String> values) {
    if (name.equalsIgnoreCase(HttpHeaders.VARY) || name.equalsIgnoreCase(HttpHeaders.SET_COOKIE)) {
      values.forEach(value -> servlet.addHeader(name, oneLine(value)));
    } else {
      replace(oneLine(name), values);
    }
  }

  private void replace(String name, List<String> values) {
    for (int i = 0; i < values.size(); i++) {
      if (i == 0) {
        servlet.setHeader(name, oneLine(values.get(i)));
      } else {
        servlet.addHeader(name, oneLine(values.get(i)));
      }
    }
  }

  private static String oneLine(@Nullable String text) {
    return CONTROL.matcher(Objects.toString(text, "")).replaceAll(" ");
  }
}
