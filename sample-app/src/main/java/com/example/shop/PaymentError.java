package com.example.shop;

/** Why a card was not charged. */
sealed interface PaymentError {

  record PaymentDeclined() implements PaymentError {}

  record CardRejected(Reason reason) implements PaymentError {}

  enum Reason {
    EXPIRED,
    STOLEN
  }
}
