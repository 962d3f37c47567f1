package com.example.tickets.payments;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.service.annotation.PostExchange;

public interface PaymentClient {
  record Receipt(String reference) {}

  @Resultify
  @PostExchange("/charges")
  Result<Receipt, PaymentError> charge(@RequestParam String card, @RequestParam int amount);
}
