package com.example.shop;

import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.http.ErrorStatusMapper;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/** Starts the shop. */
@SpringBootApplication
public class ShopApplication {

  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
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

  @Bean
  LocaleResolver localeResolver() {
    AcceptHeaderLocaleResolver languages = new AcceptHeaderLocaleResolver();
    languages.setSupportedLocales(List.of(Locale.ENGLISH, Locale.GERMAN));
    languages.setDefaultLocale(Locale.ENGLISH);
    return languages;
  }

  @Bean
  ExceptionTranslator<PaymentGateway.RefusedException, PaymentError> refusalTranslator() {
    return refusal ->
        switch (refusal.code()) {
          case "expired" -> new PaymentError.CardRejected(PaymentError.Reason.EXPIRED);
          case "stolen" -> new PaymentError.CardRejected(PaymentError.Reason.STOLEN);
          default -> new PaymentError.PaymentDeclined();
        };
  }
}
