package com.example.tickets.concerts;

import io.github.resultify.Result;
import jakarta.validation.constraints.Positive;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
record ConcertController(Concerts concerts) {

  @PostMapping("/concerts/{id}/reservations")
  Result<Reservation, ConcertError> reserve(
      @PathVariable long id, @RequestParam @Positive int seats) {
    return concerts.reserve(id, seats);
  }
}
