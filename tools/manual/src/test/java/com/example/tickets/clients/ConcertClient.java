package com.example.tickets.clients;

import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.service.annotation.PostExchange;

public interface ConcertClient {

  sealed interface ReserveError {}

  record SoldOut(int seatsLeft) implements ReserveError {}

  @ErrorWrapper
  record Unknown(ProblemDetail problem) implements ReserveError {}

  @PostExchange("/concerts/{id}/reservations")
  Result<Void, ReserveError> reserve(@PathVariable long id, @RequestParam int seats);
}
