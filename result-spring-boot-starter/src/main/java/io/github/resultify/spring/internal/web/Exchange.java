package io.github.resultify.spring.internal.web;

import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.request.InvalidRequest;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;

/** One request, and how its web stack would write a body for it. */
public interface Exchange {

  String method();

  /** Returns the path as it was requested. */
  URI instance();

  Locale locale();

  @Nullable HandlerMethod handler();

  Map<String, Object> attributes();

  /** Returns the return type of the method that gave the Err or threw. */
  MethodParameter returnType();

  /** Returns the link in an exception's chain from which the web stack takes its status, if any. */
  @Nullable Throwable statusSourceOf(Throwable thrown);

  /** Returns the accepted media types, best first, from the application's content negotiation. */
  List<MediaType> accepted();

  /** Returns whether the client is a browser that is to get the application's error page. */
  default boolean prefersHtml() {
    for (MediaType type : accepted()) {
      if (type.equalsTypeAndSubtype(MediaType.TEXT_HTML)) {
        return true;
      }
      // A type in which no problem can be sent, such as a Turbo stream, decides nothing.
      if (type.isWildcardSubtype()
          || type.getSubtype().endsWith("json")
          || type.getSubtype().equals("xml")
          || type.getSubtype().equals("problem+xml")) {
        return false;
      }
    }
    return false;
  }

  JsonCodec json();

  boolean canWriteXml();

  /** Returns what the client did wrong, or null if an exception is not the client's fault. */
  @Nullable InvalidRequest invalidRequestBehind(Exception failure);

  /** Shows a problem to the application's interceptors, ignoring what they throw as Spring does. */
  void intercept(Problem problem);

  /** Returns what the application's advice makes of a body: itself, another, or null for none. */
  @Nullable Object advise(Object body, int status, MediaType type);

  /** Writes a body that is neither a problem nor JSON. */
  byte[] write(Object body, MediaType type);
}
