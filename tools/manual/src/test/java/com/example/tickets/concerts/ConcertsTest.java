package com.example.tickets.concerts;

import static io.github.resultify.assertj.ResultAssert.assertThat;
import static org.mockito.Mockito.mock;

import org.junit.jupiter.api.Test;

class ConcertsTest {

  @Test
  void unknownConcertIsNotFound() {
    Concerts concerts = new Concerts(mock(ConcertRepository.class));

    assertThat(concerts.reserve(7, 1)).hasError(new ConcertError.ConcertNotFound(7));
  }
}
