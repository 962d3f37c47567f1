package com.example.tickets.members;

import io.github.resultify.ErrorField;

public sealed interface Flaw {
  record Missing(@ErrorField String field) implements Flaw {}

  record TooLong(@ErrorField String field, int max) implements Flaw {}

  @ErrorField("email")
  record BadEmail() implements Flaw {}

  @ErrorField("email")
  record AlreadyMember() implements Flaw {}

  @ErrorField("age")
  record TooYoung(int min) implements Flaw {}
}
