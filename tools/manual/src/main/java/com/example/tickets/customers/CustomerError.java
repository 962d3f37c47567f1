package com.example.tickets.customers;

import io.github.resultify.ErrorCode;

public sealed interface CustomerError {
  record CustomerNotFound(long customerId) implements CustomerError {}

  record EmailTaken(String email) implements CustomerError {}

  @ErrorCode("stale_customer")
  record EditConflict() implements CustomerError {}
}
