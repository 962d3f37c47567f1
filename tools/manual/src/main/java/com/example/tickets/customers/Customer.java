package com.example.tickets.customers;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Version;

@Entity
class Customer {
  @Id @GeneratedValue long id;

  @Column(unique = true)
  String email;

  String name;
  @Version long version;

  Account toAccount() {
    return new Account(id, email, name, version);
  }
}
