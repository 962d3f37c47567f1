package io.github.resultify.spring.webmvc;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.problem.ErrHeaders;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemBody;
import io.github.resultify.spring.internal.web.Outcome;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.web.context.request.NativeWebRequest;

/** The servlet response to an Err, which must not carry what was set for an Ok. */
record ErrResponse(HttpServletRequest request, HttpServletResponse servlet) {

  private static final String LATE_HEADERS = ErrResponse.class.getName() + ".lateHeaders";

  static ErrResponse of(NativeWebRequest request) {
    return new ErrResponse(
        requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
        requireNonNull(request.getNativeResponse(HttpServletResponse.class)));
  }

  URI instance() {
    return ProblemBody.instanceOf(path());
  }

  /** On the way to the error page, the request has another path and may have another method. */
  private String path() {
    return original(RequestDispatcher.ERROR_REQUEST_URI, request.getRequestURI());
  }

  String method() {
    return original("jakarta.servlet.error.method", request.getMethod());
  }

  /** The container dispatches to the error page, but in a WAR, Boot's filter forwards to it. */
  static boolean isForErrorPage(HttpServletRequest request) {
    DispatcherType dispatch = request.getDispatcherType();
    return dispatch == DispatcherType.ERROR
        || (dispatch == DispatcherType.FORWARD
            && request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) != null);
  }

  private String original(String attribute, String current) {
    return isForErrorPage(request) && request.getAttribute(attribute) instanceof String value
        ? value
        : current;
  }

  /** Keeps those headers of a {@code ResponseEntity<Result>} that hold for an Err too. */
  void addHeadersOfEntity(HttpHeaders headers) {
    ErrHeaders.keptOf(headers).forEach(this::put);
  }

  /**
   * Notes the headers that Spring is about to set for a body that may yet turn out to be an Err.
   */
  void expectLateBody(HttpHeaders headers) {
    request.setAttribute(LATE_HEADERS, headers);
  }

  /** Undoes what the handler did to the response while it still expected to succeed. */
  void discardOk() {
    discard(ErrHeaders.OF_BODY);
    if (request.getAttribute(LATE_HEADERS) instanceof HttpHeaders late) {
      request.removeAttribute(LATE_HEADERS);
      resetWithout(
          name ->
              ErrHeaders.describesBody(name)
                  || (ErrHeaders.describesEntity(name) && late.getFirst(name) != null));
      ErrHeaders.keptOf(late)
          .forEach(
              (name, values) -> {
                if (ErrHeaders.describesEntity(name)) {
                  replace(name, values);
                }
              });
    }
  }

  /** Drops what has been written, and some headers. */
  void discard(List<String> headers) {
    if (servlet.isCommitted()) {
      throw ErrHeaders.tooLate(request.getRequestURI());
    }
    servlet.resetBuffer();
    for (String name : headers) {
      if (servlet.containsHeader(name)) {
        resetWithout(present -> headers.contains(present.toLowerCase(Locale.ROOT)));
        return;
      }
    }
  }

  void addHeadersOf(Problem problem) {
    problem.forEachHeader(this::put);
  }

  /** Before Servlet 6.1, only a reset removes a header. It also frees a writer that is in use. */
  private void resetWithout(Predicate<String> dropped) {
    Map<String, List<String>> kept = new LinkedCaseInsensitiveMap<>();
    for (String name : servlet.getHeaderNames()) {
      if (!dropped.test(name)) {
        kept.put(name, List.copyOf(servlet.getHeaders(name)));
      }
    }
    int status = servlet.getStatus();
    servlet.reset();
    servlet.setStatus(status);
    kept.forEach((name, values) -> replace(name, values));
  }

  /** Writes with a length and without a flush, so that the container sends one packet. */
  void write(Outcome.Send answer) throws IOException {
    ServletOutputStream out;
    try {
      out = servlet.getOutputStream();
    } catch (IllegalStateException writerInUse) {
      resetWithout(name -> ErrHeaders.OF_CONTENT.contains(name.toLowerCase(Locale.ROOT)));
      out = servlet.getOutputStream();
    }
    addHeadersOf(answer.problem());
    ErrHeaders.dispositionFor(path())
        .ifPresent(value -> servlet.setHeader(HttpHeaders.CONTENT_DISPOSITION, value));
    if (answer.contentType() != null) {
      servlet.setContentType(answer.contentType());
    }
    servlet.setContentLength(answer.body().length);
    out.write(answer.body());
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
