package com.example.hall.web;

import io.github.resultify.Result;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
record BookingController(Bookings bookings) {

  @PostMapping("/bookings")
  Result<Integer, SoldOut> book(@RequestParam int seats) {
    return bookings.book(seats);
  }
}
