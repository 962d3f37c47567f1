package com.example.tickets.concerts;

import io.github.resultify.Result;

final class Announcements {

  private Announcements() {}

  static String headline(Result<Reservation, ConcertError> result) {
    return result.match(reservation -> "Pay " + reservation.total(), error -> "Sorry");
  }

  static int seatsToOffer(Result<Reservation, ConcertError> result) {
    if (result instanceof Result.Err<Reservation, ConcertError> err
        && err.error() instanceof ConcertError.SoldOut soldOut) {
      return soldOut.seatsLeft();
    }
    return 0;
  }
}
