package com.example.tickets.members;

import io.github.resultify.Result;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

record Address(Text street, Text city) {
  static Supplier<Address> parse(
      String path, MemberForm.@Nullable AddressForm form, Result.Checks<Flaw> checks) {
    if (form == null) {
      return checks.add(Result.err(new Flaw.Missing(path)));
    }
    Supplier<Text> street = checks.add(Text.parse(path + ".street", form.street()));
    Supplier<Text> city = checks.add(Text.parse(path + ".city", form.city()));
    return () -> new Address(street.get(), city.get());
  }
}
