package com.example.shop.payments;

import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.http.ErrorStatusMapper;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;

@Configuration(proxyBeanMethods = false)
class PaymentsConfiguration {

  @Bean
  ExceptionTranslator<PaymentGateway.RefusedException, PaymentError> refusalTranslator() {
    return refusal ->
        switch (refusal.code()) {
          case "expired" -> new PaymentError.CardRejected(PaymentError.Reason.EXPIRED);
          case "stolen" -> new PaymentError.CardRejected(PaymentError.Reason.STOLEN);
          default -> new PaymentError.PaymentDeclined();
        };
  }

  /** A status that depends on a value. All others are in application.yml. */
  @Bean
  ErrorStatusMapper cardRejectedStatus() {
    return ErrorStatusMapper.of(
        PaymentError.CardRejected.class,
        rejected ->
            switch (rejected.reason()) {
              case EXPIRED -> HttpStatus.UNPROCESSABLE_CONTENT;
              case STOLEN -> HttpStatus.FORBIDDEN;
            },
        HttpStatus.UNPROCESSABLE_CONTENT,
        HttpStatus.FORBIDDEN);
  }
}
