package com.example.tickets.venues;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
record VenueController(Venues venues) {

  @GetMapping("/venues/{name}/address")
  String address(@PathVariable String name) {
    return venues.address(name).orThrow();
  }
}
