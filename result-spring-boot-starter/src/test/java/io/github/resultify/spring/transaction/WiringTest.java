package io.github.resultify.spring.transaction;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.aop.Resultify;
import io.github.resultify.spring.aop.ResultifyAutoConfiguration;
import io.github.resultify.spring.cache.ResultCacheAutoConfiguration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.framework.autoproxy.AbstractAutoProxyCreator;
import org.springframework.aop.framework.autoproxy.InfrastructureAdvisorAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** The guards and the advice give one outcome however the application is put together. */
@ExtendWith(OutputCaptureExtension.class)
class WiringTest {

  public interface Notes {
    Result<Integer, Exception> add(int id) throws IOException;
  }

  @Resultify
  public static class JdbcNotes implements Notes {
    @Autowired DataSource dataSource;

    @Override
    @Transactional
    @Cacheable("notes")
    public Result<Integer, Exception> add(int id) throws IOException {
      JdbcClient.create(dataSource).sql("insert into note values (?)").param(id).update();
      if (id == 1) {
        throw new IOException();
      }
      return id == 2 ? err(new IOException()) : ok(id);
    }
  }

  @EnableTransactionManagement
  static class Transactions {
    @Bean
    DataSource dataSource() {
      return new DriverManagerDataSource(
          "jdbc:h2:mem:"
              + UUID.randomUUID()
              + ";DB_CLOSE_DELAY=-1;INIT=create table if not exists note (id int)");
    }

    @Bean
    PlatformTransactionManager transactionManager(DataSource dataSource) {
      return new JdbcTransactionManager(dataSource);
    }
  }

  @EnableCaching
  static class Caches {
    @Bean
    ConcurrentMapCacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }
  }

  private static List<Integer> rowsAfterTwoRounds(ApplicationContext context) throws IOException {
    for (int id : List.of(1, 2, 3, 1, 2, 3)) {
      assertThat(context.getBean(Notes.class).add(id).isOk()).isEqualTo(id == 3);
    }
    return JdbcClient.create(context.getBean(DataSource.class))
        .sql("select id from note")
        .query(Integer.class)
        .list();
  }

  static IntStream setups() {
    return IntStream.range(0, 16);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void outcomeIsTheSameForAnyOrderProxyKindAndClassPath(int bits, CapturedOutput output) {
    BitSet setup = BitSet.valueOf(new long[] {bits});
    List<Class<?>> sources =
        new ArrayList<>(List.of(Transactions.class, Caches.class, JdbcNotes.class));
    if (setup.get(0)) {
      Collections.reverse(sources);
    }
    ApplicationContextRunner runner = new ApplicationContextRunner();
    runner =
        setup.get(1)
            ? runner
                .withConfiguration(TestApp.starter())
                .withUserConfiguration(sources.toArray(Class<?>[]::new))
            : runner
                .withUserConfiguration(
                    ResultifyAutoConfiguration.class,
                    ResultTransactionAutoConfiguration.class,
                    ResultCacheAutoConfiguration.class)
                .withUserConfiguration(sources.toArray(Class<?>[]::new));
    runner
        .withConfiguration(AutoConfigurations.of(AopAutoConfiguration.class))
        .withPropertyValues("spring.aop.proxy-target-class=" + setup.get(2))
        .withClassLoader(new FilteredClassLoader(setup.get(3) ? "org.aspectj" : "nothing"))
        .run(
            context -> {
              assertThat(AopUtils.isCglibProxy(context.getBean(Notes.class)))
                  .isEqualTo(setup.get(2));
              assertThat(
                      context.getBean(AbstractAutoProxyCreator.class)
                          instanceof InfrastructureAdvisorAutoProxyCreator)
                  .isEqualTo(setup.get(3));
              assertThat(rowsAfterTwoRounds(context)).containsExactly(3);
              assertThat(context.getBean(ConcurrentMapCacheManager.class).getCache("notes").get(2))
                  .isNull();
            });
    assertThat(output).doesNotContain("not eligible");
  }

  @Test
  void switchedOffAnErrCommitsAndIsCached() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withUserConfiguration(Transactions.class, Caches.class, JdbcNotes.class)
        .withPropertyValues("result.transaction.enabled=false", "result.cache.enabled=false")
        .run(context -> assertThat(rowsAfterTwoRounds(context)).containsExactly(1, 2, 3, 1));
  }

  @Test
  void backsOffWithoutSpringTx() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withClassLoader(new FilteredClassLoader("org.springframework.transaction"))
        .run(
            context ->
                assertThat(context)
                    .hasNotFailed()
                    .doesNotHaveBean(ResultTransactionAutoConfiguration.class));
  }
}
