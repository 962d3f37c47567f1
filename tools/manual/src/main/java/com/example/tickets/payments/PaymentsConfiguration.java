package com.example.tickets.payments;

import io.github.resultify.spring.aop.ExceptionTranslator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.service.registry.ImportHttpServices;

@Configuration
@ImportHttpServices(group = "payments", types = PaymentClient.class)
class PaymentsConfiguration {

  @Bean
  ExceptionTranslator<ResourceAccessException, PaymentError> paymentsDown() {
    return PaymentError.PaymentsDown::new;
  }
}
