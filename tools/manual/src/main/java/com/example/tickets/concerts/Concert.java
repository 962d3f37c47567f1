package com.example.tickets.concerts;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

@Entity
class Concert {
  @Id long id;
  int seatsLeft;
  int price;
  @Version long version;
}
