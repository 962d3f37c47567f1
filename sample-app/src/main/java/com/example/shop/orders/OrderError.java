package com.example.shop.orders;

import com.example.shop.catalog.CatalogError;
import com.example.shop.payments.PaymentError;
import io.github.resultify.ErrorWrapper;

/** Every way in which placing an order is expected to fail, in the order of the API docs. */
sealed interface OrderError
    permits OrderError.Payment,
        OrderError.Catalog,
        OrderError.InvalidQuantity,
        OrderError.NotSignedIn {

  @ErrorWrapper
  record Payment(PaymentError error) implements OrderError {}

  @ErrorWrapper
  record Catalog(CatalogError error) implements OrderError {}

  record InvalidQuantity(int quantity, int max) implements OrderError {}

  record NotSignedIn() implements OrderError {}

  /**
   * Returns the error to show in a batch. A wrapper's accessor overrides this with what it holds.
   */
  default Object error() {
    return this;
  }
}
