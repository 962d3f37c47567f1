package com.example.tickets.venues;

import org.springframework.stereotype.Repository;

/** The data access of an existing application, whose finders return null. */
@Repository
class VenueRepository {
  String findAddress(String name) {
    return name.equals("arena") ? "1 Main Street" : null;
  }
}
