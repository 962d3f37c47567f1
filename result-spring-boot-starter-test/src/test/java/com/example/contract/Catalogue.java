package com.example.contract;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import io.github.resultify.ErrorCode;
import io.github.resultify.ErrorField;
import io.github.resultify.ErrorWrapper;
import io.github.resultify.Result;
import io.github.resultify.spring.http.ThrowsErr;
import io.github.resultify.spring.interop.ResultView;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;

/** An API with every kind of error that a contract has to describe. */
@RestController
class Catalogue {

  static final String[] PROPERTIES = {
    "result.web.default-status=409",
    "result.web.statuses.not_found=404",
    "result.web.statuses.outage=503",
    "result.web.statuses.validation_failed=400",
    "result.types=com.example.contract.Catalogue$AnswerView",
    "spring.jackson2.property-naming-strategy=SNAKE_CASE"
  };

  interface Public {}

  record Sku(@JsonValue String text) {}

  record Line(Sku sku, int unitCount) {}

  record Place(String city) {}

  record Part(String name, List<Part> parts) {}

  enum Level {
    LOW;

    @JsonValue
    int number() {
      return 1;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  sealed interface Payment {
    record Card(String last4) implements Payment {}

    record Cash(boolean exact) implements Payment {}
  }

  sealed interface OrderError<K> {}

  record NotFound<K>(K orderId) implements OrderError<K> {}

  record Outage<K>(String region) implements OrderError<K> {}

  record Rejected(
      List<Line> orderLines,
      Map<String, BigDecimal> prices,
      Optional<LocalDate> until,
      @JsonProperty("why") Refusal refusal,
      @JsonIgnore String secret,
      @JsonUnwrapped Place place,
      Part part,
      Optional<Payment> payment,
      Level level,
      byte[] token,
      Object extra,
      Exception cause,
      @JsonFormat(shape = JsonFormat.Shape.STRING) long serial) {}

  record Locked(@JsonView(Public.class) int minutes, @JsonView(Locked.class) String byWhom) {}

  enum Refusal {
    @ErrorField("dates[0]")
    TOO_LATE,
    @ErrorCode("a|b`c")
    ODD,
    GRÖSSE
  }

  record TooLong(@ErrorField String field) {}

  record ValidationFailed(List<Place> errors) {}

  sealed interface CheckoutError {
    @ErrorWrapper
    record Order(OrderError<UUID> error) implements CheckoutError {}
  }

  record Answer<T, E>(T value, E error) {}

  public static class AnswerView implements ResultView<Answer<?, ?>> {
    @Override
    public Class<? super Answer<?, ?>> type() {
      return Answer.class;
    }

    @Override
    public ResolvableType valueType(ResolvableType declared) {
      return declared.getGeneric(0);
    }

    @Override
    public ResolvableType errorType(ResolvableType declared) {
      return declared.getGeneric(1);
    }

    @Override
    public Result<?, ?> toResult(Answer<?, ?> answer) {
      return answer.error() != null ? Result.err(answer.error()) : Result.ok(answer.value());
    }
  }

  @GetMapping("/orders/{id}")
  Result<String, OrderError<Long>> order(@PathVariable long id) {
    return Result.err(new NotFound<>(id));
  }

  @PostMapping("/orders")
  CompletableFuture<Result<String, Rejected>> place(@RequestBody Line line) {
    return null;
  }

  @PostMapping("/checkout")
  Result<String, CheckoutError> checkOut() {
    return null;
  }

  @GetMapping("/locks")
  @JsonView(Public.class)
  Result<String, Locked> locks() {
    return null;
  }

  @RequestMapping(
      path = "/odd/{kind:a|b}/`",
      method = {RequestMethod.GET, RequestMethod.PUT})
  Result<String, Refusal> odd() {
    return null;
  }

  @PostMapping("/form")
  Result<String, List<TooLong>> form() {
    return null;
  }

  @PostMapping("/places")
  Result<String, ValidationFailed> places(@RequestBody Place place) {
    return null;
  }

  @GetMapping("/named")
  Answer<String, TooLong> named() {
    return null;
  }

  @GetMapping("/thrown")
  @ThrowsErr(Locked.class)
  String thrown() {
    return null;
  }

  @RequestMapping("/open")
  Result<String, String> open() {
    return null;
  }

  @GetMapping("/plain")
  String plain() {
    return null;
  }
}
