package io.github.resultify.spring.transaction;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.shape.ReturnedErr;
import org.aopalliance.intercept.MethodInvocation;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The guard of one call under a reactive transaction manager. Loaded only where there is one. */
final class ReactiveGuard {

  /** Takes an Err past Spring. As an Error, it rolls back despite {@code noRollbackFor}. */
  private static final class Carrier extends Error {
    private final transient Mono<Object> outcome;

    Carrier(Mono<Object> outcome) {
      super("An Err rolls back", null, false, false);
      this.outcome = outcome;
    }
  }

  private final TransactionalCall call;

  private final Object transactional;

  private final ReactiveAdapter adapter;

  ReactiveGuard(TransactionalCall call, Object transactional) {
    this.call = call;
    this.transactional = transactional;
    this.adapter =
        requireNonNull(
            ReactiveAdapterRegistry.getSharedInstance().getAdapter(transactional.getClass()));
  }

  Object outside() {
    return adapt(
        Flux.from(adapter.<Object>toPublisher(transactional))
            .onErrorResume(
                failure ->
                    failure instanceof Carrier carrier
                        ? carrier.outcome
                        : Mono.error(ReactiveFate.explain(failure))));
  }

  Object inside(MethodInvocation method) {
    TransactionAttribute attribute = call.attribute();
    if (attribute == null) {
      return adapt(run(method));
    }
    return adapt(
        ReactiveFate.join(
                attribute.getPropagationBehavior() == TransactionDefinition.PROPAGATION_NESTED,
                attribute.isReadOnly())
            .flatMapMany(
                part ->
                    part.isEmpty()
                        ? run(method)
                        : run(method)
                            .onErrorMap(failure -> onFailure(failure, part.get(), attribute))
                            .handle(
                                (value, sink) -> {
                                  if (mustRollBack(value, part.get())) {
                                    sink.error(new Carrier(Mono.just(value)));
                                  } else {
                                    sink.next(value);
                                  }
                                })));
  }

  private Flux<Object> run(MethodInvocation method) {
    try {
      return Flux.from(adapter.toPublisher(requireNonNull(method.proceed())));
    } catch (Throwable thrown) {
      return Flux.error(thrown);
    }
  }

  /** A stream of Results is data. */
  private boolean mustRollBack(Object value, ReactiveFate.Part part) {
    Result.Err<?, ?> err = adapter.isMultiValue() ? null : ReturnedErr.in(value);
    return err != null
        && !call.isMarked(CommitOnErr.class, err.error())
        && part.fail(new RollbackMark(call.name(), RollbackMark.typeOf(err.error())));
  }

  private Throwable onFailure(
      Throwable failure, ReactiveFate.Part part, TransactionAttribute attribute) {
    String errorType = call.errorTypeOf(Exceptions.unwrap(failure));
    if (errorType != null && part.fail(new RollbackMark(call.name(), errorType))) {
      return new Carrier(Mono.error(failure));
    }
    if (attribute.rollbackOn(failure)) {
      part.rolledBack();
    }
    return failure;
  }

  /** {@code Mono.from} would cancel after the value, and a cancelled transaction rolls back. */
  private Object adapt(Flux<Object> flux) {
    Publisher<Object> publisher = adapter.isMultiValue() ? flux : flux.singleOrEmpty();
    return requireNonNull(adapter.fromPublisher(publisher));
  }
}
