package com.example.tickets.venues;

import io.github.resultify.Result;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Service;

@Service
class Venues {
  record VenueNotFound(String name) {}

  private final VenueRepository repository;

  Venues(VenueRepository repository) {
    this.repository = repository;
  }

  @Cacheable("addresses")
  Result<String, VenueNotFound> address(String name) {
    return Result.fromNullable(repository.findAddress(name), () -> new VenueNotFound(name));
  }
}
