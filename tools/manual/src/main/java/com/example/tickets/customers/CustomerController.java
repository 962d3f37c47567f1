package com.example.tickets.customers;

import io.github.resultify.Result;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
record CustomerController(Customers customers) {

  record Registration(
      @NotBlank @Email @Size(max = 255) String email, @NotBlank @Size(max = 255) String name) {}

  @PostMapping("/customers")
  @ResponseStatus(HttpStatus.CREATED)
  Result<Account, CustomerError.EmailTaken> register(@Valid @RequestBody Registration form) {
    return customers.register(form.email(), form.name());
  }

  @PutMapping("/customers/{id}")
  Result<Account, CustomerError> rename(
      @PathVariable long id,
      @RequestParam long version,
      @RequestParam @Size(max = 255) String name) {
    return customers.rename(id, version, name);
  }
}
