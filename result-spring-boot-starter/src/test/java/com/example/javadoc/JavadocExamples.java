package com.example.javadoc;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.ExceptionTranslator;
import io.github.resultify.spring.aop.ResultAdapters;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.client.ResultExchangeAdapter;
import io.github.resultify.spring.client.ResultWebClientAdapter;
import io.github.resultify.spring.http.ErrorFormat;
import io.github.resultify.spring.http.ErrorStatusMapper;
import io.github.resultify.spring.http.ProblemCustomizer;
import io.github.resultify.spring.http.Problems;
import io.github.resultify.spring.http.ThrowsErr;
import io.github.resultify.spring.interop.ResultView;
import io.github.resultify.spring.jackson.ResultModule;
import io.github.resultify.spring.reactor.ReactorResults;
import io.github.resultify.spring.retry.RetryOnErr;
import io.github.resultify.spring.transaction.CommitOnErr;
import io.github.resultify.spring.transaction.ResultTransactions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/** The examples that this module's Javadoc quotes. They are here to be compiled. */
class JavadocExamples {

  record Order(long id) {}

  record Card(String number) {}

  record Receipt(String id) {}

  sealed interface OrderError {
    record NotFound(long id) implements OrderError {}

    record OutOfStock(int available) implements OrderError {}
  }

  sealed interface PaymentError {
    record Unavailable() implements PaymentError {}
  }

  interface PaymentGateway {
    Receipt charge(Card card);
  }

  interface Orders {
    Result<Order, OrderError> find(long id);

    Result<Order, OrderError> save(Order order);

    Result<Void, OrderError> reserveStock(Order order);
  }

  interface OrderRepository {
    Mono<Order> findById(long id);
  }

  /** What the examples take for granted. */
  abstract static class Shop {
    Orders orders;
    OrderRepository repository;
    PaymentGateway gateway;
    ResultAdaptersExample.Payments payments;

    abstract Mono<Result<Receipt, OrderError>> pay(Order order);

    abstract void saveFailedAttempt(Card card);
  }

  abstract static class ExceptionTranslatorExample extends Shop {
    @Bean
    ExceptionTranslator<IOException, PaymentError> gatewayFailures() {
      return exception -> new PaymentError.Unavailable();
    }
  }

  abstract static class ResultAdaptersExample extends Shop {
    interface Payments {
      Result<Receipt, PaymentError> charge(Card card);
    }

    @Bean
    Payments payments(ResultAdapters adapters, PaymentGateway gateway) {
      return adapters.adapt(Payments.class, gateway);
    }
  }

  abstract static class ResultifyExample extends Shop {
    @Resultify(on = UncheckedIOException.class)
    public Result<Receipt, UncheckedIOException> charge(Card card) {
      return Result.ok(gateway.charge(card));
    }
  }

  abstract static class ResultExchangeAdapterExample extends Shop {
    interface OrderClient {
      @GetExchange("/orders/{id}")
      Result<Order, OrderError> find(@PathVariable long id);
    }

    @Bean
    OrderClient orderClient(RestClient client) {
      return HttpServiceProxyFactory.builderFor(ResultExchangeAdapter.create(client))
          .build()
          .createClient(OrderClient.class);
    }
  }

  abstract static class ResultWebClientAdapterExample extends Shop {
    interface OrderClient {
      @GetExchange("/orders/{id}")
      Mono<Result<Order, OrderError>> find(@PathVariable long id);
    }

    @Bean
    OrderClient orderClient(WebClient client) {
      return HttpServiceProxyFactory.builderFor(ResultWebClientAdapter.create(client))
          .build()
          .createClient(OrderClient.class);
    }
  }

  abstract static class ErrorFormatExample extends Shop {
    record ErrorBody(int status, String message) {}

    @Bean
    ErrorFormat<ErrorBody> errorFormat() {
      return (error, problem) -> new ErrorBody(problem.getStatus(), problem.getTitle());
    }
  }

  abstract static class ErrorStatusMapperExample extends Shop {
    @Bean
    ErrorStatusMapper orderStatuses() {
      return ErrorStatusMapper.of(
          OrderError.class,
          error ->
              error instanceof OrderError.NotFound ? HttpStatus.NOT_FOUND : HttpStatus.CONFLICT,
          HttpStatus.NOT_FOUND,
          HttpStatus.CONFLICT);
    }
  }

  abstract static class ProblemCustomizerExample extends Shop {
    @Bean
    ProblemCustomizer retryAfter() {
      return (error, problem, headers) -> {
        if (error instanceof PaymentError.Unavailable) {
          headers.set(HttpHeaders.RETRY_AFTER, "30");
        }
      };
    }
  }

  abstract static class ProblemsExample extends Shop {
    List<ProblemDetail> rejectedRows(List<Result<Order, OrderError>> rows, Problems problems) {
      return Result.partition(rows).errors().stream().map(problems::of).toList();
    }
  }

  abstract static class ThrowsErrExample extends Shop {
    @GetMapping("/orders/{id}")
    @ThrowsErr(OrderError.class)
    Order order(@PathVariable long id) {
      return orders.find(id).orThrow();
    }
  }

  abstract static class ResultModuleExample extends Shop {
    JsonMapper mapper = JsonMapper.builder().addModule(new ResultModule()).build();
  }

  abstract static class ReactorResultsExample extends Shop {
    Mono<Result<Receipt, OrderError>> payFor(long id) {
      Mono<Result<Order, OrderError>> found =
          ReactorResults.from(repository.findById(id), () -> new OrderError.NotFound(id));
      return found.flatMap(ReactorResults.flatMap(order -> pay(order)));
    }
  }

  abstract static class RetryOnErrExample extends Shop {
    @Retryable
    @RetryOnErr
    public Result<Receipt, PaymentError> charge(Card card) {
      return payments.charge(card);
    }
  }

  abstract static class CommitOnErrExample extends Shop {
    @Transactional
    @CommitOnErr
    public Result<Receipt, PaymentError> charge(Card card) {
      return payments.charge(card).inspectErr(error -> saveFailedAttempt(card));
    }
  }

  abstract static class ResultTransactionsExample extends Shop {
    Result<Order, OrderError> place(Order order, TransactionTemplate transactions) {
      return ResultTransactions.executeBlocking(
          transactions, status -> orders.save(order).check(saved -> orders.reserveStock(saved)));
    }
  }

  abstract static class ResultViewExample extends Shop {
    record Outcome<T>(T value, String failure) {}

    public static class OutcomeView implements ResultView<Outcome<?>> {
      @Override
      public Class<? super Outcome<?>> type() {
        return Outcome.class;
      }

      @Override
      public Result<?, ?> toResult(Outcome<?> outcome) {
        return outcome.failure() == null
            ? Result.ok(outcome.value())
            : Result.err(outcome.failure());
      }

      @Override
      public ResolvableType valueType(ResolvableType declared) {
        return declared.getGeneric(0);
      }

      @Override
      public ResolvableType errorType(ResolvableType declared) {
        return ResolvableType.forClass(String.class);
      }
    }
  }
}
