package com.example.shop.orders;

import static java.util.Objects.requireNonNull;

import com.example.shop.orders.Orders.OrderNotFound;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.github.resultify.Result;
import io.github.resultify.ResultCollectors;
import io.github.resultify.spring.http.Problems;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.net.URI;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/orders")
@SecurityRequirement(name = "account")
class OrderController {

  private final Checkout checkout;
  private final Orders orders;
  private final Problems problems;

  OrderController(Checkout checkout, Orders orders, Problems problems) {
    this.checkout = checkout;
    this.orders = orders;
    this.problems = problems;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Result<ResponseEntity<Order>, OrderError> place(@Valid @RequestBody OrderRequest request) {
    return checkout
        .place(request)
        .map(order -> ResponseEntity.created(URI.create("/orders/" + order.id())).body(order));
  }

  /** Each order has its own transaction, so some can succeed while others fail. */
  @PostMapping("/batch")
  Batch placeAll(@RequestBody @Size(max = 100) List<@NotNull @Valid OrderRequest> requests) {
    Result.Partition<Order, Refusal> outcome =
        IntStream.range(0, requests.size())
            .mapToObj(
                index -> checkout.place(requests.get(index)).mapErr(error -> refusal(index, error)))
            .collect(ResultCollectors.partition());
    return new Batch(outcome.values(), outcome.errors());
  }

  record Batch(List<Order> placed, List<Refusal> refused) {}

  record Refusal(
      int index,
      @Schema(implementation = Object.class, description = "Its type, and that type's fields")
          @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
          Object error,
      String code) {}

  /** The code is the one that a single order's problem would have. */
  private Refusal refusal(int index, OrderError error) {
    Map<String, Object> members = requireNonNull(problems.of(error).getProperties());
    return new Refusal(index, error.error(), String.valueOf(members.get("code")));
  }

  @GetMapping
  List<Order> list(Principal customer) {
    return orders.of(customer.getName());
  }

  @GetMapping("/{id}")
  Result<Order, OrderNotFound> order(Principal customer, @PathVariable long id) {
    return orders.find(customer.getName(), id);
  }
}
