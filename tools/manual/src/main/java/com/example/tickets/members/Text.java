package com.example.tickets.members;

import io.github.resultify.Result;
import org.jspecify.annotations.Nullable;

record Text(String value) {
  static Result<Text, Flaw> parse(String field, @Nullable String input) {
    if (input == null || input.isBlank()) {
      return Result.err(new Flaw.Missing(field));
    }
    return input.length() <= 40
        ? Result.ok(new Text(input))
        : Result.err(new Flaw.TooLong(field, 40));
  }
}
