package com.example.tickets.customers;

import static io.github.resultify.assertj.ResultAssert.assertThat;

import jakarta.persistence.EntityManager;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.context.annotation.Import;

@DataJpaTest
@Import(Customers.class)
class CustomersTest {
  @Autowired Customers customers;
  @Autowired EntityManager entityManager;

  @Test
  void emailIsRegisteredOnce() {
    Account first = customers.register("alan@example.com", "Alan").orThrow();

    assertThat(customers.register("alan@example.com", "Al"))
        .hasError(new CustomerError.EmailTaken("alan@example.com"));

    entityManager.clear(); // Or the next flush repeats the failed insert, and throws.
    assertThat(customers.rename(first.id(), first.version(), "Al")).isOk();
  }
}
