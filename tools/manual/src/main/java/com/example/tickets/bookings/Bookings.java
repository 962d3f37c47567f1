package com.example.tickets.bookings;

import com.example.tickets.concerts.Concerts;
import com.example.tickets.customers.Customers;
import com.example.tickets.payments.PaymentClient;
import io.github.resultify.Result;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class Bookings {
  private final Customers customers;
  private final Concerts concerts;
  private final PaymentClient payments;

  Bookings(Customers customers, Concerts concerts, PaymentClient payments) {
    this.customers = customers;
    this.concerts = concerts;
    this.payments = payments;
  }

  @Transactional
  Result<Booking, BookingError> book(Order order) {
    return Result.binding(
        scope -> {
          scope.bind(Result.require(order.seats() <= 6, () -> new BookingError.TooManySeats(6)));
          var account =
              scope.bind(customers.find(order.customerId()).mapErr(BookingError.Customer::new));
          var reservation =
              scope.bind(
                  concerts
                      .reserve(order.concertId(), order.seats())
                      .mapErr(BookingError.Concert::new));
          var receipt =
              scope.bind(
                  payments
                      .charge(order.card(), reservation.total())
                      .mapErr(BookingError.Payment::new));
          return Result.ok(new Booking(account.name(), order.seats(), receipt.reference()));
        });
  }
}
