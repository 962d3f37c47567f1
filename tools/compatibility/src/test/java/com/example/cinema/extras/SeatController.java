package com.example.cinema.extras;

import io.vavr.control.Either;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SeatController {

  record Ticket(int seat) {}

  record NoSuchSeat(int seat) {}

  private final JdbcClient jdbc;

  SeatController(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  @PostMapping("/seats/{seat}")
  @Transactional
  Either<NoSuchSeat, Ticket> book(@PathVariable int seat) {
    jdbc.sql("insert into ticket values (?)").param(seat).update();
    return seat <= 100 ? Either.right(new Ticket(seat)) : Either.left(new NoSuchSeat(seat));
  }
}
