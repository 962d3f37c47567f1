package io.github.resultify.spring.internal.error;

import static io.github.resultify.Result.err;

import io.github.resultify.Result;
import io.github.resultify.spring.Jobs;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import io.github.resultify.spring.internal.error.Families.AccountError;
import io.github.resultify.spring.internal.error.Families.OrderError;
import io.github.resultify.spring.internal.error.Families.OverLimit;
import io.github.resultify.spring.internal.error.Families.ShopError;
import io.github.resultify.spring.internal.error.Families.Via;
import io.github.resultify.spring.retry.RetryOnErr;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.export.simple.SimpleMetricsExportAutoConfiguration;
import org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.execution.ReactiveSecurityDataFetcherExceptionResolver;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** An application that uses every feature, and fails with whatever error a test hands it. */
@EnableCaching
@EnableResilientMethods
@Import({Jobs.class, Bank.Api.class, Bank.Declarations.class, Bank.Service.class})
@ImportAutoConfiguration({
  GraphQlAutoConfiguration.class,
  ObservationAutoConfiguration.class,
  MetricsAutoConfiguration.class,
  CompositeMeterRegistryAutoConfiguration.class,
  SimpleMetricsExportAutoConfiguration.class,
  WebMvcObservationAutoConfiguration.class,
  SpringDocConfiguration.class,
  SpringDocConfigProperties.class,
  SpringDocWebMvcConfiguration.class
})
class Bank {

  record Event(String job, Object error) {}

  @Bean
  CacheManager cacheManager() {
    return new ConcurrentMapCacheManager("accounts");
  }

  @Bean
  MessageSource messageSource() {
    StaticMessageSource messages = new StaticMessageSource();
    messages.addMessage("problemDetail.no_account", Locale.GERMAN, "Kein Konto {id}");
    messages.addMessage("problemDetail.account_of_order", Locale.GERMAN, "Nur die Hülle");
    return messages;
  }

  @Bean
  ErrorStatusMapper limits() {
    return ErrorStatusMapper.of(
        OverLimit.class, over -> HttpStatus.PAYMENT_REQUIRED, HttpStatus.PAYMENT_REQUIRED);
  }

  @Bean
  ReactiveSecurityDataFetcherExceptionResolver security() {
    return new ReactiveSecurityDataFetcherExceptionResolver();
  }

  @Bean
  ProblemCustomizer customizer() {
    return (error, problem, headers) -> headers.set("X-Trace", describe(error));
  }

  /** Names the class of an error, or of each entry of a list. */
  static String describe(Object error) {
    return error instanceof List<?> errors
        ? errors.stream().map(Bank::describe).toList().toString()
        : error == null ? "null" : error.getClass().getSimpleName();
  }

  @RestController
  static class Api {
    volatile Object error;

    @GetMapping({"/returned", "/metered"})
    @QueryMapping
    Result<String, Object> book() {
      return err(error);
    }

    @GetMapping("/thrown")
    @QueryMapping
    String thrown() {
      return book().orThrow();
    }

    @GetMapping("/handled")
    String broken() {
      throw new ArithmeticException();
    }

    @GetMapping("/nested-list")
    Result<String, List<Families.BatchError>> nestedList() {
      return null;
    }

    @ExceptionHandler
    Result<String, Object> handle(ArithmeticException failure) {
      return book();
    }

    @ExceptionHandler
    ResponseEntity<String> handle(UnsupportedOperationException failure) {
      return ResponseEntity.status(HttpStatus.NOT_IMPLEMENTED).body("own answer");
    }
  }

  /** Only its signatures matter. */
  @RestController
  static class Declarations {
    @GetMapping("/bare")
    Result<String, AccountError> bare() {
      return null;
    }

    @GetMapping("/one")
    Result<String, OrderError> one() {
      return null;
    }

    @GetMapping("/two")
    Result<String, ShopError> two() {
      return null;
    }

    @GetMapping("/generic")
    Result<String, Via<Via<AccountError>>> generic() {
      return null;
    }

    @GetMapping("/list")
    Result<String, List<AccountError>> list() {
      return null;
    }

    @GetMapping("/list-of-wrappers")
    Result<String, List<ShopError>> listOfWrappers() {
      return null;
    }

    @GetMapping("/wrapped-list")
    Result<String, Via<List<OrderError>>> wrappedList() {
      return null;
    }
  }

  static class Service {
    @Autowired Jobs jobs;

    @Transactional
    Result<String, Object> write(String job, Object error) {
      return jobs.run(job).flatMap(done -> err(error));
    }

    @Retryable(maxRetries = 2, delay = 0)
    Result<String, Object> retry(String job, Object error) {
      return write(job, error);
    }

    @RetryOnErr
    @Retryable(maxRetries = 2, delay = 0, includes = IOException.class)
    Result<String, Object> retryInputOutput(String job, Object error) {
      return write(job, error);
    }

    @CacheEvict(cacheNames = "accounts", key = "#job")
    Result<String, Object> evict(String job, Object error) {
      return err(error);
    }

    @EventListener
    @Transactional
    Result<String, Object> listen(Event event) {
      return write(event.job(), event.error());
    }
  }
}
