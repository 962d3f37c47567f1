package io.github.resultify.spring.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** {@code Result.catching} around a real unique constraint, with Spring Data JPA. */
class UniqueViolationTest {

  @Entity(name = "Title")
  static class Book {
    @Id @GeneratedValue Long id;

    @Column(unique = true)
    String isbn;

    Book() {}

    Book(String isbn) {
      this.isbn = isbn;
    }
  }

  interface Books extends JpaRepository<Book, Long> {}

  record DuplicateIsbn(String isbn) {}

  static class Catalog {
    @Autowired private Books books;

    @Transactional
    public Result<Book, DuplicateIsbn> add(String isbn) {
      return Result.catching(
          DataIntegrityViolationException.class,
          () -> books.saveAndFlush(new Book(isbn)),
          violation -> new DuplicateIsbn(isbn));
    }

    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public Result<Book, DuplicateIsbn> addApart(String isbn) {
      return add(isbn);
    }
  }

  static class Deliveries {
    @Autowired private Catalog catalog;

    @Transactional
    public Result<Book, DuplicateIsbn> passOn() {
      return catalog.add("new").flatMap(book -> catalog.add("known"));
    }

    @Transactional
    public Result<Book, DuplicateIsbn> swallow(boolean apart) {
      Result<Book, DuplicateIsbn> first = catalog.add("new");
      return (apart ? catalog.addApart("known") : catalog.add("known")).orElse(duplicate -> first);
    }
  }

  @EnableJpaRepositories(
      considerNestedRepositories = true,
      includeFilters =
          @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Books.class))
  @ImportAutoConfiguration({
    DataSourceAutoConfiguration.class,
    HibernateJpaAutoConfiguration.class,
    TransactionAutoConfiguration.class
  })
  static class Jpa {
    @Bean
    PersistenceManagedTypes entities() {
      return PersistenceManagedTypes.of(Book.class.getName());
    }
  }

  private static TestApp app;

  @BeforeAll
  static void start() {
    app =
        TestApp.start(
            Jpa.class, Catalog.class, Deliveries.class, "spring.main.web-application-type=none");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @BeforeEach
  void oneKnownBook() {
    app.bean(Books.class).deleteAll();
    assertThat(app.bean(Catalog.class).add("known").isOk()).isTrue();
  }

  private static Stream<String> stored() {
    return app.bean(Books.class).findAll().stream().map(book -> book.isbn);
  }

  @Test
  void aloneTheViolationIsAnErrWithTheArgument() {
    assertThat(app.bean(Catalog.class).add("known"))
        .isEqualTo(Result.err(new DuplicateIsbn("known")));
    assertThat(stored()).containsExactly("known");
  }

  @Test
  void outerTransactionThatPassesTheErrOnRollsBackQuietly() {
    assertThat(app.bean(Deliveries.class).passOn())
        .isEqualTo(Result.err(new DuplicateIsbn("known")));
    assertThat(stored()).containsExactly("known");
  }

  @Test
  void outerTransactionCanGoOnOnlyIfTheInsertHadItsOwn() {
    assertThatThrownBy(() -> app.bean(Deliveries.class).swallow(false))
        .isInstanceOf(UnexpectedRollbackException.class);
    assertThat(stored()).containsExactly("known");

    assertThat(app.bean(Deliveries.class).swallow(true).isOk()).isTrue();
    assertThat(stored()).containsExactlyInAnyOrder("known", "new");
  }
}
