package com.example.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.ErrException;
import io.github.resultify.Result;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A slice for JDBC; its annotation and the name of its imports moved between Boot 3 and 4. */
@Import({Bank.class, DataSlice.Auditor.class})
abstract class DataSlice {

  record Audit() {}

  static class Auditor {
    @EventListener
    Result<Void, String> on(Audit audit) {
      return Result.err("books do not balance");
    }
  }

  @Test
  void featuresBesideTheSlicesSubjectAreThere(@Autowired ApplicationContext context) {
    assertThatThrownBy(() -> context.publishEvent(new Audit())).isInstanceOf(ErrException.class);
  }

  @Test
  @Transactional(propagation = Propagation.NOT_SUPPORTED)
  void errRollsBack(@Autowired Bank bank, @Autowired JdbcClient jdbc) throws IOException {
    assertThat(bank.withdraw(101).isErr()).isTrue();
    assertThat(bank.withdraw(-1).isErr()).isTrue();
    assertThat(jdbc.sql("select cents from withdrawal").query(Integer.class).list()).isEmpty();
  }
}
