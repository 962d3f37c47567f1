package com.example.shop.payments;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import java.math.BigDecimal;
import org.springframework.stereotype.Service;

/** Takes payments for other features. */
@Service
public class Payments {

  private final PaymentGateway gateway;

  Payments(PaymentGateway gateway) {
    this.gateway = gateway;
  }

  /** A refusal has a translator bean and becomes an Err. Any other exception stays one. */
  @Resultify
  public Result<String, PaymentError> charge(String card, BigDecimal amount) {
    return Result.ok(gateway.charge(card, amount));
  }
}
