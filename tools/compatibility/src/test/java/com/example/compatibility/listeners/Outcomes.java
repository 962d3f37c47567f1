package com.example.compatibility.listeners;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;

import com.example.compatibility.BankError;
import io.github.resultify.Result;

final class Outcomes {
  private Outcomes() {}

  static Result<Integer, BankError> of(String outcome) {
    return outcome.equals("ok") ? ok(1) : err(new BankError.Overdrawn(5));
  }
}
