package com.example.hall.web;

import io.github.resultify.Result;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class Bookings {
  private final JdbcClient jdbc;

  Bookings(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  @Transactional
  Result<Integer, SoldOut> book(int seats) {
    jdbc.sql("update hall set seats = seats - ?").param(seats).update();
    int left = jdbc.sql("select seats from hall").query(Integer.class).single();
    return left >= 0 ? Result.ok(left) : Result.err(new SoldOut(left + seats));
  }
}
