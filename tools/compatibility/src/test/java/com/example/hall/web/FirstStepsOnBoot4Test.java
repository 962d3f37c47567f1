package com.example.hall.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** A first application: an error with a status, and a rollback. */
@TestPropertySource(
    properties = {"spring.config.name=hall", "spring.sql.init.schema-locations=classpath:hall.sql"})
@SpringBootTest
@AutoConfigureMockMvc
class FirstStepsOnBoot4Test {

  @Autowired MockMvcTester mvc;

  @Test
  void refusedBookingTakesNoSeats() {
    assertThat(mvc.post().uri("/bookings?seats=11"))
        .hasStatus(409)
        .bodyJson()
        .isLenientlyEqualTo("{code: 'sold_out', data: {seatsLeft: 10}}");
    assertThat(mvc.post().uri("/bookings?seats=3")).hasStatusOk().hasBodyTextEqualTo("7");
  }
}
