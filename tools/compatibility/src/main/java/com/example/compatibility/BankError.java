package com.example.compatibility;

/** The ways in which the bank refuses. */
public sealed interface BankError {

  /** Has its status from its code. */
  record Overdrawn(int missingCents) implements BankError {}

  /** Has its status from the family's name. */
  record Frozen() implements BankError {}

  /** Has its status from a mapper. */
  record Unreachable(Exception cause) implements BankError {}
}
