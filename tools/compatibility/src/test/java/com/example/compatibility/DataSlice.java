package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A slice for JDBC; its annotation and the name of its imports moved between Boot 3 and 4. */
@Import({Bank.class})
abstract class DataSlice {

  @Test
  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  void errRollsBack(@Autowired Bank bank, @Autowired JdbcClient jdbc) throws IOException {
    assertThat(bank.withdraw(101).isErr()).isTrue();
    assertThat(bank.withdraw(-1).isErr()).isTrue();
    assertThat(jdbc.sql("select cents from withdrawal").query(Integer.class).list()).isEmpty();
  }
}
