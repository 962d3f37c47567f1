package io.github.resultify.spring.transaction;

import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;

/**
 * One transactional call on this thread. It applies the rollback rule, and remembers which inner
 * Err marked the transaction rollback-only.
 */
final class TransactionFrame implements AutoCloseable {

  private static final ThreadLocal<@Nullable TransactionFrame> CURRENT = new ThreadLocal<>();

  private final @Nullable TransactionFrame caller = CURRENT.get();
  private @Nullable RollbackMark mark;
  private boolean endsMarkedWork;

  /** Whether a writing call has taken part in this call's transaction. */
  private boolean written;

  /** The Err of the latest inner call that {@link CommitOnErr} let pass. */
  private @Nullable Object committedErr;

  private TransactionFrame() {}

  static TransactionFrame open() {
    TransactionFrame frame = new TransactionFrame();
    CURRENT.set(frame);
    return frame;
  }

  boolean isMarked() {
    return mark != null;
  }

  boolean hasCaller() {
    return caller != null;
  }

  /**
   * Tells the calling frame that a writing method took part in its transaction, which matters if
   * the caller is read-only.
   */
  void passOnWrites(TransactionStatus status, TransactionDefinition definition) {
    // With two transaction managers, a new transaction can surround a call that joins an outer one.
    boolean separate =
        definition.getPropagationBehavior() == TransactionDefinition.PROPAGATION_REQUIRES_NEW
            || definition.getPropagationBehavior()
                == TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
    boolean joined = status.hasTransaction() && !status.isNewTransaction();
    if (caller != null && !separate && (written || (joined && !definition.isReadOnly()))) {
      caller.written = true;
    }
  }

  void noteCommittedErr(@Nullable Object err) {
    if (caller != null) {
      caller.committedErr = err;
    }
  }

  boolean wasCommittedInside(@Nullable Object err) {
    return committedErr == err;
  }

  /** Call when the work has ended, before {@link #fail}. */
  void afterWork(TransactionStatus status) {
    // With two transaction managers, the marked transaction may be one further out.
    endsMarkedWork = ownsItsWork(status) && status.isRollbackOnly();
  }

  /** Applies the rule for an Err that is not exempt by {@link CommitOnErr}. */
  void fail(TransactionStatus status, boolean readOnly, String source, String errorType) {
    // A read-only call normally does not mark the transaction, because a rollback would detach the
    // request's JPA entities. It does if a writing method took part in a transaction or savepoint
    // that it owns, or if the transaction is already marked, which avoids an
    // UnexpectedRollbackException.
    if (readOnly && !status.isRollbackOnly() && !(written && ownsItsWork(status))) {
      return;
    }
    if (mark == null
        && !status.isRollbackOnly()
        && status.hasTransaction()
        && !ownsItsWork(status)) {
      mark = new RollbackMark(source, errorType);
    }
    status.setRollbackOnly();
  }

  private static boolean ownsItsWork(TransactionStatus status) {
    return status.isNewTransaction() || status.hasSavepoint();
  }

  UnexpectedRollbackException explain(UnexpectedRollbackException ex) {
    if (mark == null || !endsMarkedWork) {
      return ex;
    }
    return new UnexpectedRollbackException(mark.explanation(), ex);
  }

  @Override
  public void close() {
    // Not remove(): making the thread's entry anew costs more than the rest of the guard.
    CURRENT.set(caller);
    if (caller != null && caller.mark == null && !endsMarkedWork) {
      caller.mark = mark;
    }
  }
}
