package io.github.resultify.spring.webmvc;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.AuthoredProblems;
import io.github.resultify.spring.internal.problem.ErrHeaders;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemListener;
import io.github.resultify.spring.internal.problem.ProblemLog;
import io.github.resultify.spring.internal.shape.ResultTypes;
import io.github.resultify.spring.internal.shape.SubstituteReturnType;
import io.github.resultify.spring.internal.web.ErrOriginAttribute;
import io.github.resultify.spring.internal.web.ErrOutcomes;
import io.github.resultify.spring.internal.web.Outcome;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;

/** Carries out what {@link ErrOutcomes} decides: one log entry, one write. */
final class ErrResponder {

  private static final String THROWN = ErrResponder.class.getName() + ".thrown";

  private final Supplier<ErrOutcomes> outcomes;

  private final Supplier<BodyWriters> writers;

  private final Supplier<List<ProblemListener<HttpServletRequest>>> listeners;

  private final ReturnValueHandlerList handlers;
  private final ResultTypes types;

  ErrResponder(
      Supplier<ErrOutcomes> outcomes,
      Supplier<BodyWriters> writers,
      Supplier<List<ProblemListener<HttpServletRequest>>> listeners,
      ReturnValueHandlerList handlers,
      ResultTypes types) {
    this.types = types;
    this.outcomes = outcomes;
    this.writers = writers;
    this.listeners = listeners;
    this.handlers = handlers;
  }

  ResultTypes types() {
    return types;
  }

  JsonCodec json() {
    return writers.get().json();
  }

  ErrOutcomes outcomes() {
    return outcomes.get();
  }

  /** An outcome that only the {@link ThrownErrResolver} can carry out. */
  record Pending(Outcome outcome, ServletExchange exchange) {}

  /**
   * Answers a returned Err, or throws its exception for the resolver.
   *
   * @param tryExceptionHandlers false if the application's exception handlers have had their turn
   */
  void send(
      Result.Err<?, ?> err,
      MethodParameter returnType,
      NativeWebRequest request,
      boolean tryExceptionHandlers)
      throws Exception {
    ServletExchange exchange = begin(ErrResponse.of(request), returnType);
    ErrOriginAttribute.note(err, exchange.response().request()::setAttribute);
    Outcome outcome =
        outcomes()
            .ofReturned(
                err.error(),
                exchange.response().servlet().getStatus(),
                exchange,
                tryExceptionHandlers);
    if (outcome.problem() != null || outcome instanceof Outcome.Entity) {
      write(outcome, exchange);
      return;
    }
    // As after a throw, the status that was meant for the Ok is gone.
    exchange.response().servlet().setStatus(HttpServletResponse.SC_OK);
    exchange.response().request().removeAttribute(View.RESPONSE_STATUS_ATTRIBUTE);
    exchange.response().request().setAttribute(THROWN, new Pending(outcome, exchange));
    throw outcome instanceof Outcome.CallExceptionHandler call
        ? call.exception()
        : ((Outcome.RethrowDenial) outcome).denial();
  }

  /** Returns why {@link #send} has thrown during this request, once; null if it has not. */
  static @Nullable Pending takePending(HttpServletRequest request) {
    Object pending = request.getAttribute(THROWN);
    if (pending != null) {
      request.removeAttribute(THROWN);
    }
    return (Pending) pending;
  }

  boolean prefersHtml(HttpServletRequest request, HttpServletResponse response) {
    return new ServletExchange(
            new ErrResponse(request, response), SubstituteReturnType.NO_METHOD, writers.get())
        .prefersHtml();
  }

  /** Readies the response for a failure that was thrown. */
  ServletExchange begin(
      HttpServletRequest request, HttpServletResponse response, @Nullable Object handler) {
    return begin(new ErrResponse(request, response), returnTypeOf(handler));
  }

  /**
   * Readies the response for a failure that involves no Result. It keeps the headers that Spring
   * keeps after an exception.
   */
  ServletExchange replaceBody(
      HttpServletRequest request, HttpServletResponse servlet, @Nullable Object handler) {
    ErrResponse response = new ErrResponse(request, servlet);
    response.discard(ErrHeaders.OF_CONTENT);
    return new ServletExchange(response, returnTypeOf(handler), writers.get());
  }

  private static MethodParameter returnTypeOf(@Nullable Object handler) {
    return handler instanceof HandlerMethod method
        ? method.getReturnType()
        : SubstituteReturnType.NO_METHOD;
  }

  private ServletExchange begin(ErrResponse response, MethodParameter returnType) {
    response.discardOk();
    return new ServletExchange(response, returnType, writers.get());
  }

  /**
   * Carries out any outcome except {@link Outcome.CallExceptionHandler}, for callers that cannot
   * throw a checked exception.
   */
  ModelAndView finish(Outcome outcome, ServletExchange exchange) {
    if (outcome instanceof Outcome.RethrowDenial deny) {
      throw deny.denial();
    }
    try {
      write(outcome, exchange);
    } catch (IOException clientLeft) {
      ProblemLog.debug("Could not send a problem", clientLeft);
    } catch (Exception failure) {
      ReflectionUtils.rethrowRuntimeException(failure);
    }
    return new ModelAndView();
  }

  private void write(Outcome outcome, ServletExchange exchange) throws Exception {
    ErrResponse response = exchange.response();
    if (outcome instanceof Outcome.Send send) {
      response.servlet().setStatus(send.problem().status());
      report(send.problem(), response, exchange.instance());
      response.write(send);
    } else if (outcome instanceof Outcome.Page page) {
      report(page.problem(), response, exchange.instance());
      ErrorPageInterceptor.sendError(page.problem(), response);
    } else {
      sendEntity(
          ((Outcome.Entity) outcome).entity(),
          exchange.returnType(),
          new ServletWebRequest(response.request(), response.servlet()));
    }
  }

  /** Lets Spring write an error that is a ResponseEntity. */
  private void sendEntity(
      ResponseEntity<?> entity, MethodParameter returnType, NativeWebRequest request)
      throws Exception {
    ErrResponse response = ErrResponse.of(request);
    response.request().removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    report(AuthoredProblems.of(entity), response, response.instance());
    MethodParameter type = SubstituteReturnType.ofErrorEntity(returnType);
    try {
      handlers.delegate(entity, type, new ModelAndViewContainer(), request);
    } catch (HttpMediaTypeNotAcceptableException acceptWasForTheOk) {
      response.servlet().setContentType(MediaType.APPLICATION_JSON_VALUE);
      handlers.delegate(entity, type, new ModelAndViewContainer(), request);
    }
  }

  void report(Problem problem, ErrResponse response, URI instance) {
    // The container has logged an exception that it dispatches to the error page.
    if (!ErrResponse.isForErrorPage(response.request())
        || response.request().getAttribute(RequestDispatcher.ERROR_EXCEPTION) == null) {
      outcomes()
          .problems()
          .log(
              problem,
              response.method(),
              instance,
              ErrOriginAttribute.in(response.request()::getAttribute));
    }
    tellListeners(problem, response.request());
  }

  void tellListeners(Problem problem, HttpServletRequest request) {
    for (ProblemListener<HttpServletRequest> listener : listeners.get()) {
      listener.onProblem(problem, request);
    }
  }
}
