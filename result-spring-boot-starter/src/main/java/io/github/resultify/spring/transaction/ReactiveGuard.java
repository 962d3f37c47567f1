package io.github.resultify.spring.transaction;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aopalliance.intercept.MethodInvocation;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.RollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The guard of one call under a reactive transaction manager. Loaded only where there is one.
 *
 * <p>If a {@code NESTED} method ignores an inner Err, the whole transaction fails, not only its
 * savepoint. Inside a plain {@code TransactionalOperator}, an ignored Err fails the commit with an
 * {@code IllegalStateException}.
 */
final class ReactiveGuard {

  /**
   * Takes an Err past Spring. As an Error, it rolls back despite most {@code noRollbackFor} rules.
   */
  private static final class Carrier extends Error {
    private final transient Mono<Object> outcome;

    Carrier(Mono<Object> outcome) {
      super("An Err rolls back", null, false, false);
      this.outcome = outcome;
    }
  }

  private final TransactionalCall call;
  private final ResultTypes types;

  private final Object transactional;

  private final ReactiveAdapter adapter;

  ReactiveGuard(
      TransactionalCall call, ResultTypes types, Object transactional, ReactiveAdapter adapter) {
    this.call = call;
    this.types = types;
    this.transactional = transactional;
    this.adapter = adapter;
  }

  Object outside() {
    return adapt(
        Flux.from(adapter.<Object>toPublisher(transactional))
            .onErrorResume(
                failure ->
                    failure instanceof Carrier carrier
                        ? carrier.outcome
                        : Mono.error(ReactiveRollbackState.explain(failure))));
  }

  Object inside(MethodInvocation method) {
    TransactionAttribute attribute = call.attribute();
    if (attribute == null) {
      return adapt(run(method));
    }
    return adapt(
        ReactiveRollbackState.join(
                attribute.getPropagationBehavior() == TransactionDefinition.PROPAGATION_NESTED,
                attribute.isReadOnly())
            .flatMapMany(
                participant ->
                    participant.isEmpty()
                        ? run(method)
                        : run(method)
                            .handle(
                                (value, sink) -> {
                                  if (mustRollBack(value, participant.get())) {
                                    sink.error(carrierOf(Mono.just(value), attribute));
                                  } else {
                                    sink.next(value);
                                  }
                                })
                            .onErrorMap(
                                failure -> !(failure instanceof Carrier),
                                failure -> onFailure(failure, participant.get(), attribute))));
  }

  private Flux<Object> run(MethodInvocation method) {
    try {
      Object returned = method.proceed();
      // Spring takes null for an empty publisher, except in place of a Mono.
      return Flux.from(
          adapter.toPublisher(
              adapter.getReactiveType() == Mono.class ? requireNonNull(returned) : returned));
    } catch (Throwable thrown) {
      return Flux.error(thrown);
    }
  }

  /**
   * Advice cannot reach a reactive transaction to mark it. So where {@code noRollbackFor} covers
   * even an Error, the method gets one more rule, which matches nothing but the carrier.
   */
  private static Carrier carrierOf(Mono<Object> outcome, TransactionAttribute attribute) {
    Carrier carrier = new Carrier(outcome);
    if (attribute instanceof RuleBasedTransactionAttribute ruleBased
        && !ruleBased.rollbackOn(carrier)) {
      List<RollbackRuleAttribute> rules = new CopyOnWriteArrayList<>(ruleBased.getRollbackRules());
      rules.add(0, new RollbackRuleAttribute(Carrier.class));
      ruleBased.setRollbackRules(rules);
    }
    return carrier;
  }

  /** An Err among the elements of a Flux does not roll back. */
  private boolean mustRollBack(Object value, ReactiveRollbackState.Participant participant) {
    Result.Err<?, ?> err = adapter.isMultiValue() ? null : types.errIn(value);
    return err != null
        && !call.hasAnnotation(CommitOnErr.class, err.error())
        && participant.fail(new RollbackMark(call.name(), RollbackMark.typeOf(err.error())));
  }

  private Throwable onFailure(
      Throwable failure,
      ReactiveRollbackState.Participant participant,
      TransactionAttribute attribute) {
    String errorType = call.errorTypeOf(Exceptions.unwrap(failure));
    if (errorType != null && participant.fail(new RollbackMark(call.name(), errorType))) {
      return carrierOf(Mono.error(failure), attribute);
    }
    if (attribute.rollbackOn(failure)) {
      participant.rolledBack();
    }
    return failure;
  }

  /** {@code Mono.from} would cancel after the value, and a cancelled transaction rolls back. */
  private Object adapt(Flux<Object> flux) {
    Publisher<Object> publisher = adapter.isMultiValue() ? flux : flux.singleOrEmpty();
    return requireNonNull(adapter.fromPublisher(publisher));
  }
}
