package com.example.tickets.members;

import io.github.resultify.Result;
import org.jspecify.annotations.Nullable;

record Age(int years) {
  static Result<Age, Flaw> parse(@Nullable Integer input) {
    if (input == null) {
      return Result.err(new Flaw.Missing("age"));
    }
    return input >= 16 ? Result.ok(new Age(input)) : Result.err(new Flaw.TooYoung(16));
  }
}
