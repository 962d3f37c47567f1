package com.example.compatibility;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.transaction.ResultTransactions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

@SpringBootTest
class BankTest {

  @Autowired Bank bank;

  @Test
  void runsOnTheBootThatWasAskedForAndOnThePackagedStarter() {
    assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("expected.boot"));
    assertThat(Resultify.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith(".jar");
  }

  @Test
  void returnedAndCapturedErrsRollBack(@Autowired JdbcClient jdbc) throws IOException {
    assertThat(bank.withdraw(101)).isEqualTo(err(new BankError.Overdrawn(1)));
    assertThat(bank.withdraw(-1).unwrapErr()).isInstanceOf(BankError.Unreachable.class);
    assertThat(bank.withdraw(7)).isEqualTo(ok(7));
    assertThat(jdbc.sql("select cents from withdrawal").query(Integer.class).list())
        .containsExactly(7);
  }

  /** Some profiles compile this without Reactor. */
  @Test
  void errRollsATemplateBack(@Autowired TransactionTemplate template, @Autowired JdbcClient jdbc) {
    Result<Integer, BankError> result =
        ResultTransactions.executeBlocking(template, status -> transfer(jdbc));

    assertThat(result.isErr()).isTrue();
    assertThat(jdbc.sql("select cents from withdrawal").query(Integer.class).list())
        .doesNotContain(55);
  }

  private static Result<Integer, BankError> transfer(JdbcClient jdbc) {
    jdbc.sql("insert into withdrawal values (55)").update();
    return err(new BankError.Frozen());
  }

  @Test
  void onlyAnOkIsCached() {
    assertThat(List.of(bank.rate("a"), bank.rate("a"), bank.rate("a")))
        .containsExactly(err(new BankError.Frozen()), ok(2), ok(2));
    assertThat(List.of(bank.fee("a").join(), bank.fee("a").join(), bank.fee("a").join()))
        .containsExactly(err(new BankError.Frozen()), ok(4), ok(4));
  }
}
