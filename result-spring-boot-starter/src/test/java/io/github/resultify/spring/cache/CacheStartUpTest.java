package io.github.resultify.spring.cache;

import static io.github.resultify.Result.err;
import static io.github.resultify.Result.ok;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.XmlAdvisors;
import io.github.resultify.spring.transaction.CommitOnErr;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.CachingConfigurer;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.interceptor.CacheErrorHandler;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

class CacheStartUpTest {

  static class Settings {
    @Cacheable("c")
    Object any() {
      return "a";
    }

    @Cacheable(cacheNames = "c", sync = true)
    Result<String, String> sync() {
      return err("no");
    }

    @CommitOnErr
    @Cacheable("c")
    @CacheEvict("d")
    Result<String, String> committing() {
      return err("no");
    }
  }

  static class Reader {
    final List<Object> read;

    Reader(Settings settings) {
      read = List.of(settings.any(), settings.sync(), settings.committing());
    }
  }

  @EnableCaching
  record Configurer(Reader reader) implements CachingConfigurer {
    @Override
    public CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }
  }

  @Test
  void dependencyOfTheConfigurerCanCallCachedMethods() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withUserConfiguration(Reader.class, Settings.class, Configurer.class)
        .run(
            context ->
                assertThat(context.getBean(Reader.class).read)
                    .containsExactly("a", err("no"), err("no")));
  }

  @EnableCaching
  static class WithoutResults {
    @Cacheable("c")
    Object any() {
      return "a";
    }

    @Cacheable(cacheNames = "c", sync = true)
    <T> T generic(T value) {
      return value;
    }
  }

  @Test
  void applicationWithoutResultsKeepsItsErrorHandler() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withBean(ConcurrentMapCacheManager.class, () -> new ConcurrentMapCacheManager())
        .withUserConfiguration(WithoutResults.class)
        .run(
            context -> {
              CacheErrorHandler handler = context.getBean(CacheInterceptor.class).getErrorHandler();
              context.getBean(WithoutResults.class).any();
              context.getBean(WithoutResults.class).generic("b");
              assertThat(context.getBean(CacheInterceptor.class).getErrorHandler())
                  .isSameAs(handler);
            });
  }

  @Test
  void unknownStoreStopsStartUp() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withPropertyValues("result.cache.store=values")
        .run(
            context ->
                assertThat(context).getFailure().hasStackTraceContaining("result.cache.store"));
  }

  static class Managers {
    @Bean
    CacheManager cacheManager() {
      return new ConcurrentMapCacheManager();
    }

    @Bean
    PlatformTransactionManager transactionManager() {
      return new JdbcTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
    }
  }

  static class Advised {
    @Cacheable("c")
    public Result<String, String> cached(Result<String, String> given) {
      return given;
    }

    @Transactional
    public Result<String, TransactionStatus> failing() {
      return err(TransactionAspectSupport.currentTransactionStatus());
    }
  }

  @Test
  void advisorsOfXmlConfigurationAreGuarded() {
    new ApplicationContextRunner()
        .withConfiguration(TestApp.starter())
        .withUserConfiguration(XmlAdvisors.class, Managers.class, Advised.class)
        .run(
            context -> {
              Advised bean = context.getBean(Advised.class);
              Cache cache = context.getBean(CacheManager.class).getCache("c");
              bean.cached(err("no"));
              bean.cached(ok("a"));
              assertThat(cache.get(err("no"))).isNull();
              assertThat(cache.get(ok("a"))).isNotNull();
              assertThat(bean.failing().unwrapErr())
                  .hasFieldOrPropertyWithValue("localRollbackOnly", true);
            });
  }
}
