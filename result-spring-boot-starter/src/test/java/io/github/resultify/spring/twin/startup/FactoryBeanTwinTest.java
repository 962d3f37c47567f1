package io.github.resultify.spring.twin.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Stacks;
import io.github.resultify.spring.TestApp;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.BeanNameGenerator;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.FullyQualifiedConfigurationBeanNameGenerator;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;

/** A FactoryBean that does not declare its product is created by any eager search for a type. */
class FactoryBeanTwinTest {

  static class Service {
    @Cacheable("numbers")
    int number() {
      return 1;
    }
  }

  record AnyFactory<T>(Service service) implements FactoryBean<T> {

    @Override
    public T getObject() {
      return null;
    }

    @Override
    public Class<?> getObjectType() {
      return StringBuilder.class;
    }
  }

  @Primary
  record PrimaryFactory(Service service) implements FactoryBean<StringBuffer> {

    @Override
    public StringBuffer getObject() {
      return new StringBuffer();
    }

    @Override
    public Class<?> getObjectType() {
      return StringBuffer.class;
    }
  }

  @EnableCaching
  @Import(Service.class)
  static class Application {
    @Bean
    CacheManager caches() {
      return new ConcurrentMapCacheManager();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {TestApp.WITHOUT_STARTER, "with-starter"})
  void itsDependencyStillGetsItsProxy(String starter) {
    try (Stacks stacks = Stacks.start(Application.class, AnyFactory.class, starter)) {
      assertThat(stacks.both()).allMatch(app -> AopUtils.isAopProxy(app.bean(Service.class)));
    }
  }

  /** Spring compares a primary bean's type even where it finds a dependency by its name. */
  @ParameterizedTest
  @ValueSource(strings = {TestApp.WITHOUT_STARTER, "with-starter"})
  void alsoBesideAPrimaryFactoryBean(String starter) {
    try (Stacks stacks = Stacks.start(Application.class, PrimaryFactory.class, starter)) {
      assertThat(stacks.both()).allMatch(app -> AopUtils.isAopProxy(app.bean(Service.class)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {TestApp.WITHOUT_STARTER, "with-starter"})
  void alsoUnderTheApplicationsOwnBeanNameGenerator(String starter) {
    BeanNameGenerator classNames = (definition, registry) -> definition.getBeanClassName();
    for (BeanNameGenerator names :
        List.of(classNames, FullyQualifiedConfigurationBeanNameGenerator.INSTANCE)) {
      try (Stacks stacks = Stacks.start(Application.class, AnyFactory.class, names, starter)) {
        assertThat(stacks.both()).allMatch(app -> AopUtils.isAopProxy(app.bean(Service.class)));
      }
    }
  }
}
