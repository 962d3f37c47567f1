package io.github.resultify.spring.messaging;

import io.github.resultify.spring.internal.shape.HeldResult;
import org.jspecify.annotations.Nullable;
import org.springframework.messaging.Message;
import org.springframework.transaction.support.ResourceHolderSupport;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Handles an Err that is returned inside a transaction of the container's transaction manager.
 *
 * <p>A {@code @Transactional} listener's database work is always rolled back. If the method has
 * joined the transaction of the container's transaction manager, no reply could arrive, so the Err
 * fails the message. Without {@code @Transactional}, that container commits the database work with
 * the reply, and the first such Err logs a warning.
 */
record ContainerTransaction(ListenerMethod listener, ResultListeners.ReturnHandler replies)
    implements ResultListeners.ReturnHandler {

  @Override
  public @Nullable Object handle(Object returned, Message<?> message, @Nullable Object[] provided)
      throws Exception {
    HeldResult held = listener.types().heldIn(returned);
    if (held == null || !listener.rollsBack(held)) {
      return replies.handle(returned, message, provided);
    }
    // The transaction is rollback-only, so fail the message: a reply would be rolled back too.
    // RabbitMQ's container would also take the failed commit for a broken consumer, and receive the
    // message again forever.
    if (isRollbackOnly()) {
      return listener.rule().valueOf(returned);
    }
    Object reply = replies.handle(returned, message, provided);
    // By default, the brokers' own transaction managers do not set this flag.
    if (TransactionSynchronizationManager.isActualTransactionActive()) {
      listener.warnOnce(
          "has replied with an Err inside its container's transaction, so its database work is committed."
              + " Annotate the method with @Transactional, or set "
              + ReplyMode.PROPERTY
              + "=value, so that an Err fails the message.");
    }
    return reply;
  }

  /** The container does not expose its TransactionStatus, but the mark is on the bound resource. */
  private static boolean isRollbackOnly() {
    return TransactionSynchronizationManager.getResourceMap().values().stream()
        .anyMatch(
            resource ->
                resource instanceof ResourceHolderSupport holder && holder.isRollbackOnly());
  }
}
