package com.example.tickets.members;

import org.jspecify.annotations.Nullable;

public record MemberForm(String email, String name, Integer age, @Nullable AddressForm address) {
  public record AddressForm(String street, String city) {}
}
