package com.example.tickets.concerts;

import io.github.resultify.Result;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class Concerts {
  private final ConcertRepository repository;

  Concerts(ConcertRepository repository) {
    this.repository = repository;
  }

  @Transactional
  public Result<Reservation, ConcertError> reserve(long id, int seats) {
    Concert concert = repository.findById(id).orElse(null);
    if (concert == null) {
      return Result.err(new ConcertError.ConcertNotFound(id));
    }
    if (concert.seatsLeft < seats) {
      return Result.err(new ConcertError.SoldOut(concert.seatsLeft));
    }
    concert.seatsLeft -= seats;
    return Result.ok(new Reservation(seats, seats * concert.price));
  }
}
