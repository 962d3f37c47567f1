package com.example.tickets.payments;

public sealed interface PaymentError {
  record CardDeclined(String reason) implements PaymentError {}

  record PaymentsDown(Exception cause) implements PaymentError {}
}
