package com.example.tickets.bookings;

import com.example.tickets.concerts.ConcertError;
import com.example.tickets.customers.CustomerError;
import com.example.tickets.payments.PaymentError;
import io.github.resultify.ErrorWrapper;

sealed interface BookingError {
  record TooManySeats(int max) implements BookingError {}

  @ErrorWrapper
  record Customer(CustomerError.CustomerNotFound error) implements BookingError {}

  @ErrorWrapper
  record Concert(ConcertError error) implements BookingError {}

  @ErrorWrapper
  record Payment(PaymentError error) implements BookingError {}
}
