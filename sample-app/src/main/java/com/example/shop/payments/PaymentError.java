package com.example.shop.payments;

/** Why a card was not charged. */
public sealed interface PaymentError {

  record PaymentDeclined() implements PaymentError {}

  record CardRejected(Reason reason) implements PaymentError {}

  enum Reason {
    EXPIRED,
    STOLEN
  }
}
