package com.example.tickets.concerts;

import io.github.resultify.Result;
import io.github.resultify.Result.Err;
import io.github.resultify.Result.Ok;

final class SwitchAnnouncements {

  static String describe(Result<Reservation, ConcertError> result) {
    return switch (result) {
      case Ok(Reservation reservation) -> "Pay " + reservation.total();
      case Err(ConcertError.SoldOut(int left)) -> "Only " + left + " left";
      case Err(ConcertError.ConcertNotFound missing) -> "No such concert";
    };
  }
}
