package com.example.tickets.members;

import io.github.resultify.Result;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
record MemberController(MemberRepository members) {

  @PostMapping("/members")
  Result<Long, List<Flaw>> join(@RequestBody MemberForm form) {
    return parse(form).flatMap(this::save);
  }

  private Result<Member, List<Flaw>> parse(MemberForm form) {
    return Result.accumulating(
        checks -> {
          Supplier<Email> email =
              checks.add(
                  Email.parse(form.email())
                      .ensure(this::isFree, taken -> new Flaw.AlreadyMember()));
          Supplier<Text> name = checks.add(Text.parse("name", form.name()));
          Supplier<Age> age = checks.add(Age.parse(form.age()));
          Supplier<Address> address = Address.parse("address", form.address(), checks);
          return Member.of(email.get(), name.get(), age.get(), address.get());
        });
  }

  private boolean isFree(Email email) {
    return !members.existsByEmail(email.value());
  }

  private Result<Long, List<Flaw>> save(Member member) {
    return Result.catching(
        DataIntegrityViolationException.class,
        () -> members.saveAndFlush(member).id,
        violation -> List.of(new Flaw.AlreadyMember()));
  }
}
