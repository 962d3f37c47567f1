package io.github.resultify.spring.transaction;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.jdbc.DataSourceBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.function.SingletonSupplier;

/** A table of numbers in a real database, written through JDBC or JPA. */
class Ledger {

  @Entity(name = "Line")
  @Table(name = "line")
  static class Line {
    @Id int id;
    int amount;
  }

  static final Supplier<EmbeddedPostgres> POSTGRES =
      SingletonSupplier.of(
          () -> Result.from(EmbeddedPostgres::start).expect("PostgreSQL did not start"));

  private final JdbcClient jdbc;
  private final EntityManager entities;
  private final boolean postgres;

  Ledger(DataSource dataSource, ObjectProvider<EntityManagerFactory> jpa, Environment environment) {
    this.jdbc = JdbcClient.create(dataSource);
    this.entities =
        jpa.stream()
            .map(SharedEntityManagerCreator::createSharedEntityManager)
            .findFirst()
            .orElse(null);
    this.postgres = environment.getRequiredProperty("url").contains("postgres");
    jdbc.sql("drop table if exists line").update();
    jdbc.sql(
            "create table line (id int primary key, amount int unique"
                + (postgres ? " deferrable initially deferred)" : ")"))
        .update();
  }

  static TestApp start(String database, String api, Object... more) {
    String url =
        database.equals("H2")
            ? "jdbc:h2:mem:" + UUID.randomUUID()
            : POSTGRES.get().getJdbcUrl("postgres", "postgres");
    return TestApp.start(
        Stream.concat(
                Stream.of(more),
                Stream.of(
                    Ledger.class,
                    Work.class,
                    Work.Capturing.class,
                    Work.Translations.class,
                    Pool.class,
                    api.equals("JPA") ? Jpa.class : Jdbc.class,
                    "url=" + url,
                    "spring.main.web-application-type=none"))
            .toArray());
  }

  boolean usesJpa() {
    return entities != null;
  }

  /** JPA holds the insert back until then, and PostgreSQL the check. */
  boolean checksAtCommit() {
    return postgres || usesJpa();
  }

  void add(int id) {
    add(id, id);
  }

  void add(int id, int amount) {
    if (usesJpa() && TransactionSynchronizationManager.isActualTransactionActive()) {
      Line line = new Line();
      line.id = id;
      line.amount = amount;
      entities.persist(line);
    } else {
      jdbc.sql("insert into line values (?, ?)").params(id, amount).update();
    }
  }

  /** Returns the committed rows, and deletes them. */
  List<Integer> drain() {
    List<Integer> ids = jdbc.sql("select id from line order by id").query(Integer.class).list();
    jdbc.sql("delete from line").update();
    return ids;
  }

  static class Pool {
    @Bean
    @Primary
    DataSource dataSource(Environment environment) {
      return DataSourceBuilder.create().url(environment.getRequiredProperty("url")).build();
    }
  }

  @EnableTransactionManagement
  static class Jdbc {
    @Bean
    @Primary
    PlatformTransactionManager transactionManager(DataSource dataSource) {
      return new JdbcTransactionManager(dataSource);
    }
  }

  @EnableTransactionManagement
  static class Jpa {
    @Bean
    LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource dataSource) {
      LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
      factory.setDataSource(dataSource);
      factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
      factory.setManagedTypes(PersistenceManagedTypes.of(Line.class.getName()));
      return factory;
    }

    @Bean
    @Primary
    PlatformTransactionManager transactionManager(EntityManagerFactory factory) {
      return new JpaTransactionManager(factory);
    }
  }
}
