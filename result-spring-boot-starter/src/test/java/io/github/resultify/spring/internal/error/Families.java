package io.github.resultify.spring.internal.error;

import io.github.resultify.ErrorCode;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.spring.retry.RetryOnErr;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ResponseStatus;

/** Error types that include each other through wrappers. */
final class Families {

  private Families() {}

  sealed interface AccountError {}

  record NoAccount(long id) implements AccountError {}

  @CommitOnErr
  record WrongPin(int triesLeft) implements AccountError {}

  record OverLimit(int limit) implements AccountError {}

  record Forgotten() implements AccountError {}

  enum Refusal implements AccountError {
    @RetryOnErr
    BUSY,
    FROZEN
  }

  @ErrorCode("expired")
  static final class ExpiredException extends Exception implements AccountError {
    ExpiredException(String message) {
      super(message);
    }
  }

  /** None of these annotations may count for the error inside. */
  @ResponseStatus(HttpStatus.GONE)
  @CommitOnErr
  @RetryOnErr
  sealed interface OrderError {}

  @ErrorWrapper
  @ErrorCode("account_of_order")
  record Account(AccountError error) implements OrderError {}

  /** Has two paths to NoAccount. */
  sealed interface ShopError permits Order, Lookup {}

  @ErrorWrapper
  record Order(OrderError error) implements ShopError {}

  @ErrorWrapper
  record Lookup(NoAccount error) implements ShopError {}

  @ErrorWrapper
  record Via<E>(E error) {}

  /** Contains itself, alone and in a list, and a list of another family. */
  sealed interface BatchError permits Again, Several, Accounts, TooLarge {}

  @ErrorWrapper
  record Again(BatchError error) implements BatchError {}

  @ErrorWrapper
  record Several(List<BatchError> errors) implements BatchError {}

  @ErrorWrapper
  record Accounts(List<AccountError> errors) implements BatchError {}

  record TooLarge(int max) implements BatchError {}
}
