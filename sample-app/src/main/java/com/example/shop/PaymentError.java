package com.example.shop;

sealed interface PaymentError extends OrderError {

  record PaymentDeclined() implements PaymentError {}

  record CardRejected(Reason reason) implements PaymentError {}

  enum Reason {
    EXPIRED,
    STOLEN
  }
}
