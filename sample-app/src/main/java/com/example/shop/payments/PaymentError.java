package com.example.shop.payments;

/** Why a card was not charged. */
public sealed interface PaymentError {

  /** The provider refused this payment, and may take another. */
  record PaymentDeclined() implements PaymentError {}

  /** The card cannot be used for any payment. */
  record CardRejected(Reason reason) implements PaymentError {}

  /** What is wrong with a card. */
  enum Reason {
    EXPIRED,
    STOLEN
  }
}
