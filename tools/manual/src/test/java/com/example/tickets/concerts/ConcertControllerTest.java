package com.example.tickets.concerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import io.github.resultify.Result;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(ConcertController.class)
class ConcertControllerTest {
  @Autowired MockMvcTester mvc;
  @MockitoBean Concerts concerts;

  @Test
  void soldOutIsAConflict() {
    when(concerts.reserve(1, 4)).thenReturn(Result.err(new ConcertError.SoldOut(3)));

    assertThat(mvc.post().uri("/concerts/1/reservations?seats=4"))
        .hasStatus(409)
        .bodyJson()
        .isLenientlyEqualTo("{code: 'sold_out', data: {seatsLeft: 3}}");
  }
}
