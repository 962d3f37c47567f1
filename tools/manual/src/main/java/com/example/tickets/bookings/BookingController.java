package com.example.tickets.bookings;

import io.github.resultify.Result;
import jakarta.validation.Valid;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
record BookingController(Bookings bookings) {

  @PostMapping("/bookings")
  Result<Booking, BookingError> book(@Valid @RequestBody Order order) {
    return bookings.book(order);
  }
}
