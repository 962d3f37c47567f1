package com.example.tickets.concerts;

import io.github.resultify.Result;
import org.springframework.jms.annotation.JmsListener;
import org.springframework.messaging.handler.annotation.SendTo;
import org.springframework.stereotype.Component;

@Component
record ReservationListener(Concerts concerts) {

  @JmsListener(destination = "reservations")
  @SendTo("invoices")
  Result<Integer, ConcertError> reserveOneSeat(long concertId) {
    return concerts.reserve(concertId, 1).map(Reservation::total);
  }
}
