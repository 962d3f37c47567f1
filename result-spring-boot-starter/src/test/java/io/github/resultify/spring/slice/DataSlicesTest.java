package io.github.resultify.spring.slice;

import static io.github.resultify.Result.err;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import java.io.IOException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.jdbc.test.autoconfigure.JdbcTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

class DataSlicesTest {

  static class Failing {
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    Result<Void, Exception> insert(JdbcClient jdbc) {
      jdbc.sql("create table if not exists sliced (id int)").update();
      jdbc.sql("insert into sliced values (1)").update();
      return err(new IOException());
    }
  }

  @Import(Failing.class)
  abstract static class Slice {
    @Test
    void errRollsBackAsInProduction(@Autowired Failing failing, @Autowired JdbcClient jdbc) {
      assertThat(failing.insert(jdbc).isErr()).isTrue();
      assertThat(jdbc.sql("select * from sliced").query().listOfRows()).isEmpty();
    }
  }

  @Nested
  @JdbcTest
  class Jdbc extends Slice {}

  @Nested
  @DataJpaTest
  class Jpa extends Slice {}
}
