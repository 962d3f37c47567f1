package io.github.resultify.spring.transaction;

import static java.util.Objects.requireNonNull;

import io.github.resultify.spring.internal.error.Throwables;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.reactive.TransactionSynchronization;
import org.springframework.transaction.reactive.TransactionSynchronizationManager;
import reactor.core.publisher.Mono;

/**
 * What the calls in one reactive transaction have done to it. Over R2DBC, Spring ignores a
 * participant's rollback mark, so this refuses the commit itself.
 */
final class ReactiveRollbackState implements TransactionSynchronization {

  /**
   * Not an {@link UnexpectedRollbackException}: if {@code beforeCommit} failed with that, Spring
   * would skip the rollback.
   */
  private static final class CommitRefusedException extends IllegalStateException {
    CommitRefusedException(RollbackMark mark) {
      super(mark.explanation());
    }
  }

  /** One transactional call that began or joined the transaction. */
  final class Participant {
    private final boolean first;

    private final boolean nested;

    private final boolean readOnly;

    private final @Nullable RollbackMark before = mark;

    private Participant(boolean first, boolean nested, boolean readOnly) {
      this.first = first;
      this.nested = nested;
      this.readOnly = readOnly;
    }

    /** Applies the rule for an Err, and returns whether the call must roll back. */
    boolean fail(RollbackMark own) {
      if (readOnly && mark == null && !(written && (first || nested))) {
        return false;
      }
      if (nested) {
        rolledBack();
      } else if (mark == null) {
        mark = own;
      }
      return true;
    }

    /** Rolling back to a savepoint clears any rollback mark that was set after it. */
    void rolledBack() {
      if (nested) {
        mark = before;
      }
    }
  }

  private volatile @Nullable RollbackMark mark;

  private volatile boolean written;

  /**
   * Registers a call that has just begun or joined a transaction. The Optional is empty if there is
   * no transaction.
   */
  static Mono<Optional<Participant>> join(boolean nested, boolean readOnly) {
    return TransactionSynchronizationManager.forCurrentTransaction()
        .filter(current -> current.isActualTransactionActive() && current.isSynchronizationActive())
        .map(
            current -> {
              ReactiveRollbackState known =
                  (ReactiveRollbackState)
                      current.getSynchronizations().stream()
                          .filter(ReactiveRollbackState.class::isInstance)
                          .findFirst()
                          .orElse(null);
              ReactiveRollbackState state = known != null ? known : new ReactiveRollbackState();
              if (known == null) {
                current.registerSynchronization(state);
              }
              state.written |= !readOnly;
              return state.new Participant(known == null, nested, readOnly);
            })
        .onErrorComplete(NoTransactionException.class)
        .singleOptional();
  }

  /**
   * Turns a refused commit into the UnexpectedRollbackException that a blocking transaction would
   * throw.
   */
  static Throwable explain(Throwable failure) {
    return Throwables.chain(failure).anyMatch(UnexpectedRollbackException.class::isInstance)
        ? failure
        : Throwables.chain(failure)
            .filter(CommitRefusedException.class::isInstance)
            .<Throwable>map(
                refusal ->
                    new UnexpectedRollbackException(requireNonNull(refusal.getMessage()), refusal))
            .findFirst()
            .orElse(failure);
  }

  @Override
  public Mono<Void> beforeCommit(boolean readOnly) {
    RollbackMark cause = mark;
    return cause != null ? Mono.error(new CommitRefusedException(cause)) : Mono.empty();
  }
}
