package com.example.tickets.members;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
class Member {
  @Id @GeneratedValue long id;

  @Column(unique = true)
  String email;

  String name;
  int age;
  String address;

  static Member of(Email email, Text name, Age age, Address address) {
    Member member = new Member();
    member.email = email.value();
    member.name = name.value();
    member.age = age.years();
    member.address = address.street().value() + ", " + address.city().value();
    return member;
  }
}
