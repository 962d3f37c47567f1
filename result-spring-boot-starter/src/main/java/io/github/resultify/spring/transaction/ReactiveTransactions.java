package io.github.resultify.spring.transaction;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorAnnotations;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ReactiveTransaction;
import org.springframework.transaction.reactive.TransactionalOperator;
import reactor.core.publisher.Mono;

/**
 * The reactive half of {@link ResultTransactions}. A separate class, because Reactor is optional.
 */
final class ReactiveTransactions {

  private ReactiveTransactions() {}

  static <T extends @Nullable Object, E extends @Nullable Object> Mono<Result<T, E>> execute(
      TransactionalOperator transactions,
      Function<
              ? super ReactiveTransaction,
              ? extends Mono<? extends Result<? extends T, ? extends E>>>
          work) {
    return transactions
        .execute(
            transaction ->
                ReactiveRollbackState.join(transaction.isNested(), transaction.isReadOnly())
                    .flatMap(
                        participant ->
                            work.apply(transaction)
                                .<Result<T, E>>map(result -> Result.<T, E>widen(result))
                                .doOnNext(
                                    result -> {
                                      Result.Err<?, ?> err = ResultTypes.RESULT_ONLY.errIn(result);
                                      if (participant.isPresent()
                                          && err != null
                                          && !ErrorAnnotations.has(err.error(), CommitOnErr.class)
                                          && participant
                                              .get()
                                              .fail(
                                                  new RollbackMark(
                                                      "the work given to ResultTransactions.execute()",
                                                      RollbackMark.typeOf(err.error())))) {
                                        transaction.setRollbackOnly();
                                      }
                                    })
                                .doOnError(
                                    failure ->
                                        participant.ifPresent(
                                            ReactiveRollbackState.Participant::rolledBack))))
        .onErrorMap(ReactiveRollbackState::explain)
        .singleOrEmpty();
  }
}
