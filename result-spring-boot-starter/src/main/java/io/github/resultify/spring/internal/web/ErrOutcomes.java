package io.github.resultify.spring.internal.web;

import static java.util.Objects.requireNonNull;

import io.github.resultify.ErrException;
import io.github.resultify.spring.internal.error.Denials;
import io.github.resultify.spring.internal.error.Throwables;
import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.problem.BareStatus;
import io.github.resultify.spring.internal.problem.OwnExceptionHandlers;
import io.github.resultify.spring.internal.problem.Problem;
import io.github.resultify.spring.internal.problem.ProblemFactory;
import io.github.resultify.spring.internal.request.InvalidRequest;
import io.github.resultify.spring.internal.request.RequestFailures;
import io.github.resultify.spring.internal.status.StatusRules;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;

/** Decides what becomes of an Err. */
public final class ErrOutcomes {

  private final StatusRules rules;

  private final ProblemFactory problems;

  private final ProblemWriter writer;

  private final OwnExceptionHandlers handlers;

  ErrOutcomes(
      StatusRules rules,
      ProblemFactory problems,
      ProblemWriter writer,
      OwnExceptionHandlers handlers) {
    this.writer = writer;
    this.rules = rules;
    this.problems = problems;
    this.handlers = handlers;
  }

  /** Looks up the application's beans now, which the first error would else do. */
  public void prepare() {
    problems.prepare();
    requireNonNull(writer.format().get());
    handlers.prepare();
  }

  public OwnExceptionHandlers handlers() {
    return handlers;
  }

  /**
   * Returns the outcome. If the application's code fails on the way, that is a bare 500.
   *
   * @param offer false if the application's exception handlers have had their turn
   */
  public Outcome of(@Nullable Object error, Exchange exchange, boolean offer) {
    try {
      if (error instanceof ResponseEntity<?> entity
          && !(entity.getBody() instanceof ProblemDetail)) {
        return new Outcome.Entity(entity);
      }
      ErrException carrier = error instanceof Exception exception ? errBehind(exception) : null;
      if (carrier != null) {
        return of(carrier.error(), exchange, offer);
      }
      return error instanceof Exception exception
          ? ofException(exception, exchange, offer)
          : describe(error, exchange);
    } catch (Exception | StackOverflowError failure) {
      return writer.writeLastResort(
          problems.lastResort(error, failure, exchange.instance()), exchange);
    }
  }

  /** Returns the outcome of an {@link ErrException} that a handler has thrown. */
  public Outcome ofThrown(ErrException thrown, Exchange exchange) {
    Supplier<Outcome> asErr = () -> of(thrown.error(), exchange, true);
    OwnExceptionHandlers.Match handler =
        handlers.find(exchange.handler(), thrown, exchange::accepted, ErrException.class::equals);
    return handler != null ? new Outcome.Offer(thrown, handler, asErr) : asErr.get();
  }

  /** Returns the outcome of an exception that no exception handler has taken. */
  public Outcome ofUncaught(Exception thrown, Exchange exchange) {
    InvalidRequest invalid = exchange.faultBehind(thrown);
    if (invalid != null) {
      return of(invalid, exchange, false);
    }
    Throwable answering =
        errBehind(thrown) != null
            ? thrown
            : Throwables.chain(thrown)
                .filter(ErrorResponse.class::isInstance)
                .findFirst()
                .orElse(thrown);
    // Spring's own texts name handlers and types, and a 5xx's reason is for the log.
    if (answering instanceof ErrorResponse response
        && response.getStatusCode().isError()
        && (response.getStatusCode().is5xxServerError() || isSpringsOwn(response))
        && !(answering != thrown && rules.of(thrown).isOwn())) {
      return of(BareStatus.of(response.getStatusCode().value(), answering), exchange, false);
    }
    return of(thrown, exchange, false);
  }

  /** A bare ResponseStatusException is how WebFlux says that a path is unknown. */
  private static boolean isSpringsOwn(ErrorResponse response) {
    if (response.getClass() == ResponseStatusException.class) {
      return response.getBody().getDetail() == null && response.getBody().getProperties() == null;
    }
    return response.getClass() != ErrorResponseException.class
        && response.getClass().getName().startsWith("org.springframework.web.");
  }

  /** Returns the Err that an exception is or was caused by, unless it was given another meaning. */
  public static @Nullable ErrException errBehind(Throwable thrown) {
    if (thrown instanceof ErrException carrier) {
      return carrier;
    }
    return Throwables.chain(thrown)
        .takeWhile(
            link ->
                !(link instanceof ErrorResponse)
                    && !Denials.is(link)
                    && !AnnotatedElementUtils.hasAnnotation(link.getClass(), ResponseStatus.class))
        .filter(ErrException.class::isInstance)
        .map(ErrException.class::cast)
        .findFirst()
        .orElse(null);
  }

  /** An exception without a status goes the way that it would go had it been thrown. */
  private Outcome ofException(Exception exception, Exchange exchange, boolean offer)
      throws XMLStreamException {
    StatusRules.Verdict verdict = rules.of(exception);
    if (verdict.isOwn()) {
      return describe(exception, exchange);
    }
    RuntimeException denial = Denials.behind(exception);
    InvalidRequest invalid =
        RequestFailures.isReport(exception) ? null : exchange.faultBehind(exception);
    if (offer
        && (!verdict.mapped() || denial != null || invalid != null)
        && !RequestFailures.isReport(exception)) {
      OwnExceptionHandlers.Match handler =
          handlers.find(
              exchange.handler(),
              exception,
              exchange::accepted,
              type -> !Throwables.isCatchAll(type));
      if (handler != null) {
        return new Outcome.Offer(exception, handler, () -> of(exception, exchange, false));
      }
    }
    return denial != null
        ? new Outcome.Deny(denial)
        : describe(invalid != null ? invalid : exception, exchange);
  }

  private Outcome describe(@Nullable Object error, Exchange exchange) throws XMLStreamException {
    JsonCodec json = exchange.json();
    Object subject =
        error != null && RequestFailures.isReport(error)
            ? new RequestFailures(exchange.handler(), json).ofReport(error)
            : error;
    Problem problem = problems.describe(subject, exchange.instance(), exchange::locale, json);
    RuntimeException denial = problem.mapped() ? null : Denials.heldBy(error);
    return denial != null ? new Outcome.Deny(denial) : writer.write(problem, exchange);
  }
}
