package com.example.tickets.bookings;

import io.github.resultify.Result;
import io.github.resultify.spring.http.Problems;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
record BatchController(Bookings bookings, Problems problems) {

  @PostMapping("/bookings/batch")
  List<Result<Booking, ProblemDetail>> bookAll(@RequestBody List<@NotNull @Valid Order> orders) {
    return orders.stream().map(order -> bookings.book(order).mapErr(problems::of)).toList();
  }
}
