package com.example.tickets.members;

import io.github.resultify.Result;
import org.jspecify.annotations.Nullable;

record Email(String value) {
  static Result<Email, Flaw> parse(@Nullable String input) {
    return Text.parse("email", input)
        .ensure(text -> text.value().contains("@"), text -> new Flaw.BadEmail())
        .map(text -> new Email(text.value()));
  }
}
