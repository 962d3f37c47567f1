package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.problem.ErrHeaders;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.problem.ProblemLog;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.web.context.request.NativeWebRequest;

/** The servlet response to an Err, which must not carry what was set for an Ok. */
record ErrResponse(HttpServletRequest request, HttpServletResponse servlet) {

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
    ErrHeaders.keptOf(headers).forEach(this::put);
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
    for (String name : ErrHeaders.OF_BODY) {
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
      if (!ErrHeaders.describesBody(name)) {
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
    ErrHeaders.dispositionFor(request.getRequestURI())
        .ifPresent(value -> servlet.setHeader(HttpHeaders.CONTENT_DISPOSITION, value));
    servlet.setContentType(contentType);
    servlet.setContentLength(body.length);
    out.write(body);
  }

  private void put(String name, List<String> values) {
    if (ErrHeaders.accumulates(name)) {
      values.forEach(value -> servlet.addHeader(name, ErrHeaders.oneLine(value)));
    } else {
      replace(ErrHeaders.oneLine(name), values);
    }
  }

  private void replace(String name, List<String> values) {
    for (int i = 0; i < values.size(); i++) {
      if (i == 0) {
        servlet.setHeader(name, ErrHeaders.oneLine(values.get(i)));
      } else {
        servlet.addHeader(name, ErrHeaders.oneLine(values.get(i)));
      }
    }
  }
}
