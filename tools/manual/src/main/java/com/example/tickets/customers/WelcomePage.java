package com.example.tickets.customers;

import io.github.resultify.Result;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
record WelcomePage(Customers customers) {

  @GetMapping("/welcome/{id}")
  Result<String, CustomerError.CustomerNotFound> welcome(@PathVariable long id, Model model) {
    return customers
        .find(id)
        .inspect(account -> model.addAttribute("name", account.name()))
        .map(account -> "welcome");
  }
}
