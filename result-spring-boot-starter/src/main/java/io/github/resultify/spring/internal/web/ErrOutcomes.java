package io.github.resultify.spring.internal.web;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.error.SecurityExceptions;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.error.WrappedErrors;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.ApplicationExceptionHandlers;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.problem.StatusOnlyError;
import io.github.resultify.spring.internal.problem.TraceIds;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.status.StatusNames;
import io.github.resultify.spring.internal.status.StatusRules;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.server.ResponseStatusException;

/** Decides what becomes of an Err. */
public record ErrOutcomes(
    StatusRules rules,
    ProblemFactory problems,
    ProblemWriter writer,
    ApplicationExceptionHandlers handlers,
    ViewHandlers viewHandlers,
    boolean errorPages) {

  /** Looks up the application's beans now, so that the first failing request does not have to. */
  public void prepare() {
    problems.prepare();
    requireNonNull(writer.format().get());
    handlers.prepare();
  }

  /** Returns a copy for a child context, which may have its own controller advice. */
  public ErrOutcomes with(ApplicationExceptionHandlers ofChild) {
    return new ErrOutcomes(rules, problems, writer, ofChild, viewHandlers, errorPages);
  }

  /**
   * Returns whether the problems that Spring writes get a trace id, which {@link TraceIds#unshared}
   * must precede.
   */
  public boolean isTracing() {
    return problems.isTracing();
  }

  /**
   * Returns the outcome. If the application's code fails on the way, that is a bare 500.
   *
   * @param tryExceptionHandlers false if the application's exception handlers have had their turn
   */
  public Outcome of(@Nullable Object held, Exchange exchange, boolean tryExceptionHandlers) {
    try {
      Object error = errorIn(held);
      if (error instanceof ResponseEntity<?> entity
          && !(entity.getBody() instanceof ProblemDetail)) {
        return new Outcome.Entity(entity);
      }

      return error instanceof Exception exception
          ? ofException(exception, exchange, tryExceptionHandlers)
          : describe(error, exchange);
    } catch (Exception | StackOverflowError failure) {
      Problem problem =
          problems.traced(
              problems.lastResort(held, failure, exchange.instance()), exchange::attributes);
      return wantsPage(exchange)
          ? new Outcome.Page(problem)
          : writer.writeLastResort(problem, exchange);
    }
  }

  /**
   * Returns the outcome of a returned Err.
   *
   * @param status what the response has so far, from its entity or from a {@code @ResponseStatus}
   */
  public Outcome ofReturned(
      @Nullable Object held, int status, Exchange exchange, boolean tryExceptionHandlers) {
    // 500 is also the status of the entity in which @Resultify puts a captured Err.
    if (!StatusNames.isError(status) || status == 500) {
      return of(held, exchange, tryExceptionHandlers);
    }
    StatusRules onResponse = rules.onResponseWith(status);
    return new ErrOutcomes(
            onResponse, problems.with(onResponse), writer, handlers, viewHandlers, errorPages)
        .of(held, exchange, tryExceptionHandlers);
  }

  /** Returns the outcome of an {@link ErrException} that a handler has thrown. */
  public Outcome ofThrown(ErrException thrown, Exchange exchange) {
    Supplier<Outcome> asErr = () -> of(thrown.error(), exchange, true);
    ApplicationExceptionHandlers.Match handler =
        handlers.find(exchange.handler(), thrown, exchange::accepted, ErrException.class::equals);
    return handler != null ? new Outcome.CallExceptionHandler(thrown, handler, asErr) : asErr.get();
  }

  /** Returns the outcome of an exception that no exception handler has taken. */
  public Outcome ofUncaught(Exception thrown, Exchange exchange) {
    InvalidRequest invalid = exchange.invalidRequestBehind(thrown);
    if (invalid != null) {
      return of(invalid, exchange, false);
    }
    if (errBehind(thrown) != null) {
      return of(thrown, exchange, false);
    }
    Throwable source = exchange.statusSourceOf(thrown);
    // Spring's own texts name handlers and types. A 5xx's reason is for the log, unless the
    // application has asked Boot to send it.
    if (source instanceof ErrorResponse response
        && response.getStatusCode().isError()
        && (isThrownBySpring(response)
            || (response.getStatusCode().is5xxServerError() && !handlers.bootHandles(thrown)))
        && (source == thrown || !rules.of(thrown).isSpecific())) {
      return of(StatusOnlyError.of(response.getStatusCode().value(), source), exchange, false);
    }
    return of(
        hasIgnoredCause(thrown, source) ? StatusOnlyError.unexpected(thrown) : thrown,
        exchange,
        false);
  }

  /**
   * Returns whether the status would come from a cause that Spring does not look at, and from no
   * key or mapper.
   */
  private boolean hasIgnoredCause(Exception thrown, @Nullable Throwable source) {
    try {
      Throwable subject = (Throwable) requireNonNull(rules.subjectOf(thrown));
      HttpStatusCode carried =
          subject != thrown && subject != source ? ThrownStatus.of(subject) : null;
      return carried != null && carried.value() == rules.of(subject).status();
    } catch (RuntimeException reportedWhenItFailsAgain) {
      return false;
    }
  }

  /** A bare ResponseStatusException is how WebFlux says that a path is unknown. */
  private static boolean isThrownBySpring(ErrorResponse response) {
    if (response.getClass() == ResponseStatusException.class) {
      return response.getBody().getDetail() == null && response.getBody().getProperties() == null;
    }
    return response.getClass() != ErrorResponseException.class
        && response.getClass().getName().startsWith("org.springframework.web.");
  }

  /**
   * Returns what counts as the error of an Err: what is inside any wrappers, or inside a captured
   * ErrException.
   */
  public static @Nullable Object errorIn(@Nullable Object held) {
    Object error = WrappedErrors.unwrap(held);
    ErrException carrier = error instanceof Exception exception ? errBehind(exception) : null;
    return carrier != null ? errorIn(carrier.error()) : error;
  }

  /**
   * Returns the ErrException that an exception is or was caused by. Returns null if an exception
   * around it has its own status or is Spring Security's.
   */
  public static @Nullable ErrException errBehind(Throwable thrown) {
    if (thrown instanceof ErrException carrier) {
      return carrier;
    }
    return Throwables.chain(thrown)
        .takeWhile(link -> ThrownStatus.of(link) == null && !SecurityExceptions.is(link))
        .filter(ErrException.class::isInstance)
        .map(ErrException.class::cast)
        .findFirst()
        .orElse(null);
  }

  /** An exception that has no status is treated as if the handler had thrown it. */
  private Outcome ofException(Exception exception, Exchange exchange, boolean tryExceptionHandlers)
      throws XMLStreamException {
    StatusRules.ResolvedStatus resolved = rules.of(exception);
    if (resolved.isSpecific()) {
      return describe(exception, exchange);
    }
    RuntimeException denial = SecurityExceptions.behind(exception);
    InvalidRequest invalid =
        RequestFailures.isReport(exception) ? null : exchange.invalidRequestBehind(exception);
    if (tryExceptionHandlers
        && (!resolved.mapped() || denial != null || invalid != null)
        && !RequestFailures.isReport(exception)) {
      ApplicationExceptionHandlers.Match handler =
          handlers.find(
              exchange.handler(),
              exception,
              exchange::accepted,
              type -> !Throwables.isCatchAll(type));
      if (handler != null) {
        return new Outcome.CallExceptionHandler(
            exception, handler, () -> of(exception, exchange, false));
      }
    }
    return denial != null
        ? new Outcome.RethrowDenial(denial)
        : describe(invalid != null ? invalid : exception, exchange);
  }

  private Outcome describe(@Nullable Object error, Exchange exchange) throws XMLStreamException {
    JsonCodec json = exchange.json();
    Object subject =
        error != null && RequestFailures.isReport(error)
            ? new RequestFailures(exchange.handler(), json).ofReport(error)
            : error;
    Problem problem =
        problems.traced(
            problems.describe(subject, exchange.instance(), exchange::locale, json),
            exchange::attributes);
    RuntimeException denial = problem.mapped() ? null : SecurityExceptions.heldBy(error);
    if (denial != null) {
      return new Outcome.RethrowDenial(denial);
    }
    return wantsPage(exchange) ? new Outcome.Page(problem) : writer.write(problem, exchange);
  }

  private boolean wantsPage(Exchange exchange) {
    return errorPages && viewHandlers.includes(exchange.returnType()) && exchange.prefersHtml();
  }
}
