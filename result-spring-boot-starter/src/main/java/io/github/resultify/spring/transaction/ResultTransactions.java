package io.github.resultify.spring.transaction;

import static java.util.Objects.requireNonNull;

import io.github.resultify.Result;
import io.github.resultify.spring.internal.error.ErrorAnnotations;
import io.github.resultify.spring.internal.shape.ResultTypes;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ReactiveTransaction;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.reactive.TransactionalOperator;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionTemplate;
import reactor.core.publisher.Mono;

/**
 * Runs work in a programmatic transaction that an Ok commits and an Err rolls back, as for a
 * {@code @Transactional} method. A plain {@link TransactionTemplate} would commit the Err.
 *
 * <p>Here the order is not saved if the stock cannot be reserved:
 *
 * <pre>{@code
 * Result<Order, OrderError> place(Order order, TransactionTemplate transactions) {
 *   return ResultTransactions.executeBlocking(
 *       transactions, status -> orders.save(order).check(saved -> orders.reserveStock(saved)));
 * }
 * }</pre>
 */
@SuppressWarnings("overloads") // No type is both kinds of operator.
public final class ResultTransactions {

  private ResultTransactions() {}

  /**
   * Runs the work in a transaction and returns its Result. An Ok commits. An Err rolls back, unless
   * the error has {@link CommitOnErr}, or the template is read-only and no writing method took
   * part.
   */
  public static <T extends @Nullable Object, E extends @Nullable Object> Result<T, E> execute(
      TransactionOperations transactions,
      Function<? super TransactionStatus, ? extends Result<? extends T, ? extends E>> work) {
    return ResultTransactions.<T, E>executeBlocking(transactions, work);
  }

  /**
   * Runs the work as {@code execute} does: an Ok commits, and an Err rolls back. Use this name in
   * an application without Reactor. To compile a call of {@code execute}, the compiler looks at
   * both methods of that name, and so needs the class {@code Mono}.
   *
   * @since 0.3.0
   */
  public static <T extends @Nullable Object, E extends @Nullable Object>
      Result<T, E> executeBlocking(
          TransactionOperations transactions,
          Function<? super TransactionStatus, ? extends Result<? extends T, ? extends E>> work) {
    requireNonNull(work, "work");
    TransactionDefinition definition =
        transactions instanceof TransactionDefinition own
            ? own
            : TransactionDefinition.withDefaults();
    try (TransactionFrame frame = TransactionFrame.open()) {
      try {
        return requireNonNull(
            transactions.execute(
                status -> {
                  Result<T, E> result = Result.<T, E>widen(work.apply(status));
                  frame.afterWork(status);
                  frame.passOnWrites(status, definition);
                  Result.Err<?, ?> err = ResultTypes.RESULT_ONLY.errIn(result);
                  if (err != null && !ErrorAnnotations.has(err.error(), CommitOnErr.class)) {
                    frame.fail(
                        status,
                        definition.isReadOnly(),
                        "the work given to ResultTransactions.execute()",
                        RollbackMark.typeOf(err.error()));
                  }
                  return result;
                }));
      } catch (UnexpectedRollbackException ex) {
        throw frame.explain(ex);
      }
    }
  }

  /**
   * Runs the work in a reactive transaction and emits its Result. An Ok or an empty Mono commits.
   * An Err rolls back, with the same exceptions as in a blocking transaction.
   *
   * @since 0.2.0
   */
  public static <T extends @Nullable Object, E extends @Nullable Object> Mono<Result<T, E>> execute(
      TransactionalOperator transactions,
      Function<
              ? super ReactiveTransaction,
              ? extends Mono<? extends Result<? extends T, ? extends E>>>
          work) {
    return ReactiveTransactions.<T, E>execute(transactions, requireNonNull(work, "work"));
  }
}
