package com.example.shop.payments;

import java.math.BigDecimal;
import java.util.Set;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Stands in for a payment provider's library, which reports a refusal by throwing. */
@Component
class PaymentGateway {

  private static final Set<String> REFUSED_CARDS = Set.of("declined", "expired", "stolen");

  /** Returns the payment's reference. */
  String charge(String card, BigDecimal amount) {
    if (REFUSED_CARDS.contains(card)) {
      throw new RefusedException(card, amount);
    }
    return UUID.randomUUID().toString();
  }

  static class RefusedException extends RuntimeException {
    private final String code;

    RefusedException(String code, BigDecimal amount) {
      super("Refused to charge " + amount + ": " + code);
      this.code = code;
    }

    String code() {
      return code;
    }
  }
}
