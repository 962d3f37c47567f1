package io.github.resultify.spring.webmvc;

import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.AuthoredProblems;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.request.RequestFailures;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** Answers an Err: one description, one serialization, one log entry, one write. */
final class ErrResponder {

  private final Supplier<ProblemFactory> problems;
  private final Supplier<ProblemRenderer> renderers;

  private final Supplier<List<ProblemListener<HttpServletRequest>>> listeners;

  ErrResponder(
      Supplier<ProblemFactory> problems,
      Supplier<ProblemRenderer> renderers,
      Supplier<List<ProblemListener<HttpServletRequest>>> listeners) {
    this.problems = problems;
    this.renderers = renderers;
    this.listeners = listeners;
  }

  JsonCodec json() {
    return renderers.get().json();
  }

  void send(@Nullable Object error, MethodParameter returnType, NativeWebRequest webRequest)
      throws IOException {
    ErrResponse response = ErrResponse.of(webRequest);
    ProblemRenderer renderer = renderers.get();
    URI instance = response.instance();
    response.discardOk();
    Problem problem;
    ProblemRenderer.Content content;
    try {
      problem =
          problems.get().describe(readReport(error, response.request()), instance, renderer.json());
      response.servlet().setStatus(problem.status());
      content = renderer.render(problem, returnType, response);
    } catch (Exception | StackOverflowError ex) {
      problem = problems.get().lastResort(undeliverable(error, ex), instance);
      response.servlet().setStatus(problem.status());
      content = renderer.renderBare(problem);
    }
    report(problem, response, instance);
    response.write(problem.headers(), content.type(), content.bytes());
  }

  /** Readies the response for an error that is an entity, which Spring then writes. */
  void prepareFor(ResponseEntity<?> error, NativeWebRequest webRequest) {
    ErrResponse response = ErrResponse.of(webRequest);
    response.discardOk();
    response.request().removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    report(AuthoredProblems.of(error), response, response.instance());
  }

  private @Nullable Object readReport(@Nullable Object error, HttpServletRequest request) {
    if (error == null || !RequestFailures.isReport(error)) {
      return error;
    }
    Object handler = request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    return new RequestFailures(handler instanceof HandlerMethod method ? method : null, json())
        .ofReport(error);
  }

  private void report(Problem problem, ErrResponse response, URI instance) {
    ProblemLog.log(problem, response.request().getMethod(), instance);
    for (ProblemListener<HttpServletRequest> listener : listeners.get()) {
      listener.onProblem(problem, response.request());
    }
  }

  private static Throwable undeliverable(@Nullable Object error, Throwable cause) {
    Throwable failure =
        new IllegalStateException("Could not make a problem of " + ProblemLog.text(error), cause);
    Throwable held = Throwables.heldBy(error);
    if (held != null) {
      failure.addSuppressed(held);
    }
    return failure;
  }
}
