package com.example.tickets.customers;

import io.github.resultify.Result;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AccountController {
  private final Customers customers;

  AccountController(Customers customers) {
    this.customers = customers;
  }

  @GetMapping("/accounts/{id}")
  @PostAuthorize("returnObject.isErr() or returnObject.unwrap().email == authentication.name")
  Result<Account, CustomerError.CustomerNotFound> account(@PathVariable long id) {
    return customers.find(id);
  }
}
