package io.github.resultify.spring.twin.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.TestApp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.validation.annotation.Validated;

/**
 * GraphQL's set-up reads the inventory while the bean that needs it is still being created. Asking
 * Spring for that bean would make its proxy early, and later post-processors would not see it.
 */
class EarlyReferenceTwinTest {

  @Validated
  static class Service {
    @Autowired ExecutionGraphQlService graphQl;

    @Transactional
    public boolean isInTransaction() {
      return TransactionSynchronizationManager.isActualTransactionActive();
    }
  }

  @EnableTransactionManagement(proxyTargetClass = true)
  static class Transactions {
    @Bean
    JdbcTransactionManager transactionManager() {
      return new JdbcTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void beanInCreationKeepsItsTransaction(boolean withStarter) {
    ApplicationContextRunner runner =
        new ApplicationContextRunner()
            .withAllowCircularReferences(true)
            .withUserConfiguration(Transactions.class, Service.class)
            .withPropertyValues(
                "spring.graphql.schema.locations=classpath:graphql-twins/",
                "spring.graphql.schema.inspection.enabled=false")
            .withConfiguration(
                AutoConfigurations.of(
                    ValidationAutoConfiguration.class, GraphQlAutoConfiguration.class));

    (withStarter ? runner.withConfiguration(TestApp.starter()) : runner)
        .run(context -> assertThat(context.getBean(Service.class).isInTransaction()).isTrue());
  }
}
