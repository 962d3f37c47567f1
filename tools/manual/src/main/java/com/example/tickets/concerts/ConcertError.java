package com.example.tickets.concerts;

public sealed interface ConcertError {
  record ConcertNotFound(long concertId) implements ConcertError {}

  record SoldOut(int seatsLeft) implements ConcertError {}
}
